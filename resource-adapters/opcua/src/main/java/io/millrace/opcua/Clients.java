package io.millrace.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.millrace.core.config.Secret;
import java.io.IOException;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Collectors;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;

/** Sets Milo's client up for a configuration. It never settles for less security than that asks. */
final class Clients {
  private Clients() {}

  static OpcUaClient create(UaConfig config, List<EndpointDescription> offered)
      throws IOException, UaException {
    EndpointDescription endpoint = choose(config, offered);
    TrustList trusted = new TrustList(config.trustedCertificates());
    OpcUaClientConfigBuilder settings =
        OpcUaClientConfig.builder()
            .setEndpoint(endpoint)
            .setApplicationName(LocalizedText.english("Millrace"))
            .setApplicationUri("urn:millrace")
            .setRequestTimeout(uint(config.timeoutMs()))
            .setKeepAliveTimeout(uint(config.timeoutMs()))
            .setSessionTimeout(uint(60_000));
    String username = config.username();
    boolean signsIn = username != null && !username.isEmpty();
    if (config.isSecure() || (signsIn && endpoint.getServerCertificate().isNotNull())) {
      trusted.validateCertificateChain(
          CertificateUtil.decodeCertificates(endpoint.getServerCertificate().bytesOrEmpty()),
          endpoint.getServer().getApplicationUri(),
          new String[] {config.host()});
      settings.setCertificateValidator(trusted);
    }
    if (config.isSecure()) {
      Identity identity = Identity.of(config);
      settings
          .setApplicationUri(identity.applicationUri())
          .setKeyPair(identity.keys())
          .setCertificate(identity.chain().get(0))
          .setCertificateChain(identity.chain().toArray(X509Certificate[]::new));
    }
    if (signsIn) {
      Secret password = config.password();
      settings.setIdentityProvider(
          new UsernameProvider(username, password == null ? "" : password.reveal(), trusted));
    }
    if (config.securityPolicy() == UaConfig.Policy.AES256_SHA256_RSA_PSS) {
      providePss();
    }
    return OpcUaClient.create(
        settings.build(), transport -> transport.setConnectTimeout(uint(config.timeoutMs())));
  }

  /** Servers name themselves as only their own network knows them, so the address stays ours. */
  private static EndpointDescription choose(UaConfig config, List<EndpointDescription> offered)
      throws IOException {
    for (EndpointDescription endpoint : offered) {
      if (String.valueOf(endpoint.getEndpointUrl()).startsWith("opc.tcp:")
          && config.securityPolicy().uri.equals(endpoint.getSecurityPolicyUri())
          && config.messageSecurity() == endpoint.getSecurityMode()) {
        return EndpointUtil.updateUrl(endpoint, config.host(), config.port());
      }
    }
    throw new IOException(
        "the server does not offer this securityPolicy and securityMode, only "
            + offered.stream()
                .map(
                    one ->
                        String.valueOf(one.getSecurityPolicyUri()).replaceAll(".*#", "")
                            + " with "
                            + one.getSecurityMode())
                .distinct()
                .collect(Collectors.joining(", ")));
  }

  /** Milo asks for this signature by a name that only Bouncy Castle knows. */
  private static synchronized void providePss() {
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      Security.addProvider(new BouncyCastleProvider());
    }
  }
}
