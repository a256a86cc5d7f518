package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import io.millrace.connector.Operation;
import io.millrace.connector.Subscription;
import io.millrace.connector.pool.Health;
import io.millrace.connector.pool.LinkFactory;
import io.millrace.connector.profile.Device;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Services;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The {@link Connections} of a server, held in memory and told of each change. */
public final class ConnectionRegistry implements Connections {
  private final Map<String, Profile> profiles = new ConcurrentHashMap<>();
  private final Function<String, LinkFactory> adapters;
  private final WriteAudit audit;
  private final Services services;
  private final LinkOwner owner;
  private final Subscribers subscribers = new Subscribers(this::start);

  /**
   * {@code adapters} finds a connection factory by its adapter's name, or throws a {@code
   * NodeFailure}.
   */
  public ConnectionRegistry(
      Function<String, LinkFactory> adapters,
      WriteAudit audit,
      Services services,
      LinkOwner owner) {
    this.owner = owner;
    this.adapters = adapters;
    this.audit = audit;
    this.services = services;
  }

  public synchronized void put(Profile saved) {
    Profile earlier = profiles.get(saved.id());
    Profile profile = earlier == null ? saved : saved.succeeding(earlier);
    profile.device().connectOnlyWhile(() -> owner.isHere(Duration.ZERO));
    profiles.put(profile.id(), profile);
    if (earlier != null && !earlier.device().equals(profile.device())) {
      retire(earlier.device());
    }
    subscribers.follow(profile.id(), profile);
  }

  public synchronized void remove(String id) {
    Profile removed = profiles.remove(id);
    if (removed != null) {
      retire(removed.device());
      subscribers.follow(id, null);
    }
  }

  /** Tries again to start the subscriptions that could not be, as when a pool was not yet there. */
  public synchronized void mendSubscriptions() {
    profiles.forEach(subscribers::follow);
  }

  public List<Profile> all() {
    return List.copyOf(profiles.values());
  }

  /** Closes every link, for another instance to open it. The connections stay. */
  public void closeLinks() {
    profiles.values().forEach(profile -> release(profile.device()));
  }

  /** Closes every link, for good. */
  public void close() {
    profiles.keySet().forEach(this::remove);
  }

  @Override
  public Optional<Profile> find(String id) {
    return Optional.ofNullable(profiles.get(id));
  }

  @Override
  public JsonNode call(Profile profile, SavedFunction function, JsonNode params, Caller caller) {
    Access access = function.declared().access();
    if (access == Access.READ) {
      return read(profile, function.operation(params, caller.scope()), caller);
    }
    WriteGuard.requireWritable(profile);
    WriteGuard guard = new WriteGuard(profile, function, caller, this, audit);
    OperationCall call =
        new OperationCall(
            profile,
            function.operation(params, caller.scope()),
            access,
            caller,
            services,
            guard::beforeSending);
    try {
      JsonNode data = send(profile, call);
      guard.ended(null);
      return data;
    } catch (NodeFailure failure) {
      boolean inDoubt = call.writeBegun() && !failure.isCertain();
      NodeFailure judged =
          inDoubt
              ? new NodeFailure(ErrorCode.OUTCOME_UNKNOWN, failure.failure().message())
              : failure;
      guard.ended(judged.failure());
      // For a node, the engine judges: its settings may call the write repeatable.
      throw caller.node().isPresent() ? failure : judged;
    }
  }

  @Override
  public JsonNode read(Profile profile, Operation<Record, Link> operation, Caller caller) {
    return send(
        profile, new OperationCall(profile, operation, Access.READ, caller, services, write -> {}));
  }

  @Override
  public synchronized Subscription subscribe(
      String connectionId, Function<Profile, Record> feed, Consumer<JsonNode> listener) {
    Subscription subscription = subscribers.add(connectionId, feed, listener);
    subscribers.follow(connectionId, profiles.get(connectionId));
    return subscription;
  }

  @Override
  public Health health(Profile profile) {
    return owner
        .healthElsewhere(profile.id())
        .or(() -> adapterIfBound(profile.device()).map(adapter -> adapter.health(profile.device())))
        .orElse(Health.UNUSED);
  }

  /** By connection. */
  public Map<String, Health> healthOfAll() {
    return profiles.values().stream().collect(Collectors.toMap(Profile::id, this::health));
  }

  private JsonNode send(Profile profile, OperationCall call) {
    try {
      if (!owner.isHere(call.timeLeft())) {
        throw Device.notHere();
      }
      return adapters.apply(profile.type().adapter()).call(profile.device(), call, services);
    } catch (NodeFailure failure) {
      throw failure.code().needsDecision() ? failure : naming(profile, failure);
    }
  }

  private static NodeFailure naming(Profile profile, NodeFailure failure) {
    String message = failure.failure().message();
    if (message.startsWith(profile.label())) {
      return failure;
    }
    NodeFailure named =
        new NodeFailure(failure.code(), profile.label() + ": " + message, failure.getCause());
    JsonNode output = failure.output();
    named = output == null ? named : named.withOutput(output);
    return failure.isCertain() ? named.certain() : named;
  }

  @SuppressWarnings("unchecked") // A feed is only ever given the links of its own protocol.
  private Subscription start(Device device, Record feed, Consumer<JsonNode> listener) {
    return adapters
        .apply(device.type().adapter())
        .subscribe(device, (Feed<Record, Link>) feed, listener, services);
  }

  private void retire(Device device) {
    device.retire();
    release(device);
  }

  private void release(Device device) {
    adapterIfBound(device).ifPresent(adapter -> adapter.release(device));
  }

  private Optional<LinkFactory> adapterIfBound(Device device) {
    try {
      return Optional.of(adapters.apply(device.type().adapter()));
    } catch (NodeFailure notBound) {
      return Optional.empty();
    }
  }
}
