package io.millrace.connector.profile;

import io.millrace.connector.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The connection types that a server knows. */
public final class ProtocolCatalog {
  private final Map<String, ProtocolDefinition> byId = new TreeMap<>();

  public ProtocolCatalog(Collection<? extends Protocol<?, ?>> protocols) {
    protocols.stream().map(ProtocolDefinition::of).forEach(type -> byId.put(type.id(), type));
  }

  /** Those of the resource adapters that a class loader sees. */
  public static ProtocolCatalog installed(ClassLoader loader) {
    List<Protocol<?, ?>> protocols = new ArrayList<>();
    ServiceLoader.load(Protocol.class, loader).forEach(protocols::add);
    return new ProtocolCatalog(protocols);
  }

  public Optional<ProtocolDefinition> find(String type) {
    return Optional.ofNullable(byId.get(type));
  }

  public List<ProtocolDefinition> all() {
    return List.copyOf(byId.values());
  }
}
