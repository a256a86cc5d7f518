package io.millrace.opcua;

import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Milo's own server on loopback, with a folder of variables. */
final class MiloServer implements AutoCloseable {
  static final Credentials SERVER = Credentials.create("plant");
  static final Credentials CLIENT = Credentials.create("millrace");

  final AtomicInteger writes = new AtomicInteger();
  final OpcUaServer server;
  private final Plant plant;

  MiloServer(int port, Map<String, Object> variables) throws Exception {
    var trusted = new MemoryTrustListManager();
    trusted.addTrustedCertificate(CLIENT.certificate());
    var rejected = new MemoryCertificateQuarantine();
    var group =
        DefaultApplicationGroup.createAndInitialize(
            trusted,
            new MemoryCertificateStore(),
            new RsaSha256CertificateFactory() {
              @Override
              public KeyPair createKeyPair(NodeId type) {
                return SERVER.keys();
              }

              @Override
              protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
                return new X509Certificate[] {SERVER.certificate()};
              }
            },
            new DefaultServerCertificateValidator(trusted, rejected));
    server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setApplicationUri("urn:plant")
                .setEndpoints(
                    Set.of(
                        endpoint(port, SecurityPolicy.None, MessageSecurityMode.None),
                        endpoint(port, SecurityPolicy.Basic256Sha256, MessageSecurityMode.Sign),
                        endpoint(
                            port,
                            SecurityPolicy.Basic256Sha256,
                            MessageSecurityMode.SignAndEncrypt),
                        endpoint(
                            port,
                            SecurityPolicy.Aes128_Sha256_RsaOaep,
                            MessageSecurityMode.SignAndEncrypt),
                        endpoint(
                            port,
                            SecurityPolicy.Aes256_Sha256_RsaPss,
                            MessageSecurityMode.SignAndEncrypt)))
                .setCertificateManager(new DefaultCertificateManager(rejected, group))
                .setIdentityValidator(
                    new CompositeValidator(
                        AnonymousIdentityValidator.INSTANCE,
                        new UsernameIdentityValidator(
                            user -> user.getPassword().equals("pässword"))))
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    plant = new Plant(server);
    plant.startup();
    variables.forEach(this::add);
    server.startup().get();
  }

  /** The node is ns=2;s=NAME. */
  UaVariableNode add(String name, Object value) {
    return plant.add(name, value);
  }

  void set(String name, Object value) {
    plant.variables.get(name).setValue(new DataValue(new Variant(value)));
  }

  Object get(String name) {
    return plant.variables.get(name).getValue().getValue().getValue();
  }

  private static EndpointConfig endpoint(
      int port, SecurityPolicy policy, MessageSecurityMode mode) {
    return EndpointConfig.newBuilder()
        .setBindAddress("127.0.0.1")
        .setHostname("127.0.0.1")
        .setBindPort(port)
        .setCertificate(SERVER.certificate())
        .setSecurityPolicy(policy)
        .setSecurityMode(mode)
        .addTokenPolicies(
            OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS,
            OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME)
        .build();
  }

  @Override
  public void close() {
    server.shutdown().join();
    plant.shutdown();
  }

  private final class Plant extends ManagedNamespaceWithLifecycle {
    final Map<String, UaVariableNode> variables = new ConcurrentHashMap<>();
    private final SubscriptionModel sampling;

    Plant(OpcUaServer server) {
      super(server, "urn:plant:tags");
      sampling = new SubscriptionModel(server, this);
      getLifecycleManager().addLifecycle(sampling);
    }

    UaVariableNode add(String name, Object value) {
      Variant variant = new Variant(value);
      UaVariableNode node =
          new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
              .setNodeId(newNodeId(name))
              .setBrowseName(newQualifiedName(name))
              .setDisplayName(LocalizedText.english(name))
              .setDataType(variant.getDataType().orElseThrow().getNodeId())
              .setValueRank(value.getClass().isArray() ? 1 : -1)
              .setAccessLevel(AccessLevel.READ_WRITE)
              .setUserAccessLevel(AccessLevel.READ_WRITE)
              .setValue(new DataValue(variant))
              .build();
      node.addReference(
          new Reference(
              node.getNodeId(), NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
      getNodeManager().addNode(node);
      variables.put(name, node);
      return node;
    }

    @Override
    public List<StatusCode> write(WriteContext context, List<WriteValue> values) {
      writes.incrementAndGet();
      return super.write(context, values);
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
      sampling.onDataItemsCreated(items);
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {
      sampling.onDataItemsModified(items);
    }

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
      sampling.onDataItemsDeleted(items);
    }

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {
      sampling.onMonitoringModeChanged(items);
    }
  }
}
