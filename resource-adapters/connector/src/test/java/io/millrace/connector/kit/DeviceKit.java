package io.millrace.connector.kit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Protocol;
import io.millrace.connector.pool.DeviceAdapter;
import io.millrace.connector.pool.Health;
import io.millrace.connector.pool.LinkFactory;
import io.millrace.connector.pool.ManagedLinkFactory;
import io.millrace.connector.profile.ConnectionDocument;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.connector.run.Caller;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.connector.run.LinkOwner;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.Failure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Services;
import jakarta.resource.ResourceException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The real plumbing around a protocol, without a server. To test nodes, hand {@link #connections()}
 * to a node kit as the service {@link Connections}.
 */
public final class DeviceKit implements AutoCloseable {
  private final ExecutorService background = Executors.newCachedThreadPool();
  private final DeviceAdapter adapter = new DeviceAdapter();
  private final MemoryPool pool = new MemoryPool();
  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final List<JsonNode> audit = new CopyOnWriteArrayList<>();
  private final ProtocolCatalog catalog;
  private final ConnectionRegistry registry;
  private volatile boolean ownsLinks = true;

  public DeviceKit(Protocol<?, ?>... protocols) {
    catalog = new ProtocolCatalog(List.of(protocols));
    adapter.start(background);
    ManagedLinkFactory managed = new ManagedLinkFactory();
    managed.setResourceAdapter(adapter);
    LinkFactory factory = managed.createConnectionFactory(pool);
    registry =
        new ConnectionRegistry(
            name -> factory,
            (actor, connectionId, details) -> {
              audit.add(details);
              return failure ->
                  Optional.ofNullable(failure).map(Failure::packet).ifPresent(audit::add);
            },
            new Services() {
              @Override
              public <T> T service(Class<T> type) {
                return type.cast(requireNonNull(services.get(type), type.getName()));
              }
            },
            new LinkOwner() {
              @Override
              public boolean isHere(Duration patience) {
                return ownsLinks;
              }

              @Override
              public Optional<Health> healthElsewhere(String connectionId) {
                return Optional.empty();
              }
            });
  }

  /** Offers a service to links and operations. */
  public <T> DeviceKit service(Class<T> type, T service) {
    services.put(type, service);
    return this;
  }

  /** Saves a connection document, or throws {@code InvalidDocumentException}. */
  public DeviceKit save(String id, String document) {
    registry.put(Profile.read(id, Json.parse(document), catalog));
    return this;
  }

  /** Adds a function to a saved connection, or replaces it. */
  public DeviceKit function(String connectionId, String functionId, String type, String params) {
    Profile profile = registry.require(connectionId);
    Problems problems = new Problems();
    var entry =
        new ConnectionDocument.Entry(functionId, null, null, type, (ObjectNode) Json.parse(params));
    Map<String, SavedFunction> functions = new LinkedHashMap<>(profile.functions());
    functions.put(functionId, SavedFunction.read(entry, profile.type(), problems));
    problems.throwIfAny();
    registry.put(new Profile(profile.name(), profile.writable(), profile.device(), functions));
    return this;
  }

  /** A function's data, or its {@code NodeFailure}. */
  public JsonNode call(String connectionId, String functionId, String params) {
    Profile profile = registry.require(connectionId);
    return registry.call(profile, profile.function(functionId), Json.parse(params), caller());
  }

  public JsonNode call(String connectionId, String functionId) {
    return call(connectionId, functionId, "{}");
  }

  /** What the connection test gives. */
  public JsonNode probe(String connectionId) {
    Profile profile = registry.require(connectionId);
    return registry.read(profile, profile.device().protocol()::probe, caller());
  }

  public Health health(String connectionId) {
    return registry.health(registry.require(connectionId));
  }

  public ConnectionRegistry connections() {
    return registry;
  }

  /** The details of each audited write, each followed by its failure if it had one. */
  public List<JsonNode> audit() {
    return audit;
  }

  /** As when the lead of a group passes to another instance, or comes back. */
  public void ownLinks(boolean here) {
    ownsLinks = here;
  }

  /** Does what a server's idle timeout does. */
  public void expireIdleLinks() throws ResourceException {
    pool.destroyIdle();
  }

  @Override
  public void close() {
    adapter.closeLinks();
    background.shutdownNow();
  }

  private static Caller caller() {
    return Caller.person("tester", Json.object(), Duration.ofSeconds(60));
  }
}
