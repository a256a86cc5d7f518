package io.millrace.system.deployment;

import io.millrace.system.harness.Fixtures;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Milo's server without security. Its clock is a value that keeps changing. */
final class OpcUaClock implements AutoCloseable {
  private final int port = Fixtures.freePort();
  private final OpcUaServer server;

  OpcUaClock() {
    EndpointConfig endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress(Fixtures.LOOPBACK)
            .setHostname(Fixtures.LOOPBACK)
            .setBindPort(port)
            .addTokenPolicies(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
            .build();
    OpcUaServerConfig config =
        OpcUaServerConfig.builder()
            .setEndpoints(Set.of(endpoint))
            .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()))
            .build();
    server =
        new OpcUaServer(
                config,
                profile ->
                    new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()))
            .startup()
            .join();
  }

  /** Its function "ticks" subscribes to the clock. */
  String connection() {
    return """
        {type: 'opcua', config: {endpointUrl: 'opc.tcp://127.0.0.1:%d', securityPolicy: 'none', timeoutMs: 60000},
         functions: [{id: 'ticks', type: 'opcua.subscribe', params: {nodeIds: ['i=2258']}}]}"""
        .formatted(port);
  }

  @Override
  public void close() {
    server.shutdown().join();
  }
}
