package io.millrace.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Milo's server, which takes encrypted sessions only. Its clock is what changes. */
public final class OpcUaPeer implements AutoCloseable {
  private final int port = Fixtures.freePort();
  private final KeyPair keys;
  private final X509Certificate shared;
  private final OpcUaServer server;

  public OpcUaPeer() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    shared =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("both")
            .setApplicationUri("urn:both")
            .build();
    server = serve(port, keys, shared);
  }

  public int port() {
    return port;
  }

  /**
   * The document of a connection to it, whose functions "now" and "ticks" read and watch the clock.
   */
  public Map<String, Object> connection() throws Exception {
    String certificate = pem("CERTIFICATE", shared.getEncoded());
    Map<String, Object> config =
        Map.of(
            "endpointUrl",
            "opc.tcp://127.0.0.1:" + port,
            "timeoutMs",
            60_000,
            "certificate",
            certificate,
            "privateKey",
            pem("PRIVATE KEY", keys.getPrivate().getEncoded()),
            "trustedCertificates",
            List.of(certificate));
    Map<String, Object> clock = Map.of("nodeIds", List.of("i=2258"));
    return Map.of(
        "type",
        "opcua",
        "config",
        config,
        "functions",
        List.of(
            Map.of("id", "now", "type", "opcua.read", "params", clock),
            Map.of("id", "ticks", "type", "opcua.subscribe", "params", clock)));
  }

  public Map<?, ?> subscriptions() {
    return server.getSubscriptions();
  }

  @Override
  public void close() {
    server.shutdown().join();
  }

  private static String pem(String label, byte[] bytes) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder().encodeToString(bytes)
        + "\n-----END "
        + label
        + "-----";
  }

  private static OpcUaServer serve(int port, KeyPair keys, X509Certificate certificate)
      throws Exception {
    var factory =
        new RsaSha256CertificateFactory() {
          @Override
          public KeyPair createKeyPair(NodeId type) {
            return keys;
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair same) {
            return new X509Certificate[] {certificate};
          }
        };
    var group =
        DefaultApplicationGroup.createAndInitialize(
            new MemoryTrustListManager(),
            new MemoryCertificateStore(),
            factory,
            (chain, uri, hosts) -> assertThat(chain).containsExactly(certificate));
    var endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress("127.0.0.1")
            .setHostname("127.0.0.1")
            .setBindPort(port)
            .setCertificate(certificate)
            .addTokenPolicies(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS);
    EndpointConfig discovery = endpoint.build();
    EndpointConfig secure =
        endpoint
            .setSecurityPolicy(SecurityPolicy.Basic256Sha256)
            .setSecurityMode(MessageSecurityMode.SignAndEncrypt)
            .build();
    return new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri("urn:both")
                .setEndpoints(Set.of(discovery, secure))
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine(), group))
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()))
        .startup()
        .get();
  }
}
