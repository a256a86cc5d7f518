package io.millrace.ejb.connections;

import io.millrace.connector.pool.LinkFactory;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.connector.run.LinkOwner;
import io.millrace.connector.run.WriteAudit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.ejb.engine.BeanServices;
import io.millrace.ejb.support.Jndi;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the plain-Java connection plumbing available for injection, on the server's pools. */
@ApplicationScoped
public class ConnectionParts {
  /** This module sees the classes of the EAR's resource adapters, which its libraries do not. */
  private final ProtocolCatalog catalog =
      ProtocolCatalog.installed(ConnectionParts.class.getClassLoader());

  private final Map<String, LinkFactory> factories = new ConcurrentHashMap<>();
  private ConnectionRegistry registry;

  @Inject private WriteAudit audit;
  @Inject private BeanServices services;
  @Inject private LinkOwner owner;

  @PostConstruct
  void start() {
    registry =
        new ConnectionRegistry(
            adapter -> factories.computeIfAbsent(adapter, ConnectionParts::lookUp),
            audit,
            services,
            owner);
  }

  @Produces
  ProtocolCatalog catalog() {
    return catalog;
  }

  @Produces
  ConnectionRegistry registry() {
    return registry;
  }

  private static LinkFactory lookUp(String adapter) {
    String name = "eis/millrace/" + adapter;
    return Jndi.find(name, LinkFactory.class)
        .orElseThrow(
            () ->
                new NodeFailure(
                        ErrorCode.CONFIG_ERROR, "the server has no connector resource " + name)
                    .certain());
  }
}
