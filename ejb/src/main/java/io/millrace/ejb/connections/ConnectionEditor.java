package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.core.config.Problems;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.json.Json;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Timers;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves and deletes connections, and keeps the copy in memory that runs and replies come from. */
@ApplicationScoped
public class ConnectionEditor {
  /** A valid connection, and its document as it is stored but for the encryption. */
  public record Accepted(Profile profile, ObjectNode plain) {}

  private static final Logger LOG = Logger.getLogger(ConnectionEditor.class.getName());

  /** What a reply adds to a document, and so what a caller may send back. */
  private static final List<String> NOT_CONTENT =
      List.of("id", "health", "fault", "updatedAt", "updatedBy");

  private final Map<String, SavedConnection> saved = new ConcurrentSkipListMap<>();

  @Inject private ConnectionStore store;
  @Inject private ConnectionRegistry registry;
  @Inject private ProtocolCatalog catalog;
  @Inject private SecretCipher cipher;
  @Inject private ConnectionUsers users;
  @Inject private Timers timers;
  @Inject private Event<ConnectionChanged> changed;

  /** In the order of their ids. */
  public List<SavedConnection> all() {
    return List.copyOf(saved.values());
  }

  public SavedConnection get(String id) {
    return Optional.ofNullable(saved.get(id)).orElseThrow(() -> Refusal.notFound("connection", id));
  }

  /** The connection, if it can be used. */
  public Profile profile(String id) {
    String fault = get(id).fault();
    return registry
        .find(id)
        .orElseThrow(
            () -> Refusal.conflict("Connection '%s' cannot be used: %s".formatted(id, fault)));
  }

  /** Checks a document, and stores nothing. */
  public Accepted check(String id, JsonNode sent) {
    Problems problems = new Problems();
    if (!id.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]{0,99}")) {
      problems.add(
          "id",
          "must be up to 100 letters, digits, dots, hyphens and underscores, and start with a letter or digit");
    }
    if (!sent.isObject()) {
      problems.add("must be an object");
    }
    problems.throwIfAny();
    SavedConnection before = saved.get(id);
    ObjectNode plain =
        secrets()
            .keepUnchanged(
                Json.shallowCopy(sent).remove(NOT_CONTENT),
                before == null ? Json.NULL : before.stored().document());
    Profile profile = Profile.read(id, plain, catalog);
    plain.put("name", profile.name()).put("writable", profile.writable());
    if (!plain.hasNonNull("functions")) {
      plain.putArray("functions");
    }
    return new Accepted(profile, plain);
  }

  public synchronized SavedConnection save(String id, JsonNode sent, String author) {
    Accepted accepted = check(id, sent);
    Profile profile = accepted.profile();
    ConnectionEntity entity = new ConnectionEntity(id, secrets().encrypt(accepted.plain()), author);
    store.put(entity);
    registry.put(profile);
    remember(entity, null);
    changed.fire(new ConnectionChanged(id));
    return get(id);
  }

  /** Adds functions, each in place of the one that has its id. */
  public synchronized void addFunctions(String id, List<ObjectNode> added, String author) {
    ObjectNode document = Json.shallowCopy(get(id).masked());
    Map<String, JsonNode> functions = new LinkedHashMap<>();
    Stream.concat(document.path("functions").valueStream(), added.stream())
        .forEach(function -> functions.put(function.path("id").asText(), function));
    document.putArray("functions").addAll(functions.values());
    save(id, document, author);
  }

  public synchronized void delete(String id) {
    users.requireUnused(get(id).stored().id());
    store.delete(id);
    registry.remove(id);
    saved.remove(id);
    changed.fire(new ConnectionChanged(id));
  }

  /** Takes the connections from the database. Links stay open where nothing has changed. */
  public synchronized void refresh() {
    List<ConnectionEntity> stored = store.all();
    Set<String> gone = new HashSet<>(saved.keySet());
    for (ConnectionEntity entity : stored) {
      gone.remove(entity.id());
      load(entity);
    }
    gone.forEach(registry::remove);
    saved.keySet().removeAll(gone);
  }

  void start(@Observes @Priority(Interceptor.Priority.APPLICATION) Started started) {
    refresh();
    timers.every(Duration.ofSeconds(5), registry::mendSubscriptions);
  }

  void stop(@Observes Stopping stopping) {
    registry.close();
  }

  private void load(ConnectionEntity entity) {
    try {
      registry.put(Profile.read(entity.id(), secrets().decrypt(entity.document()), catalog));
      remember(entity, null);
    } catch (RuntimeException e) {
      LOG.severe(() -> "Connection '%s' cannot be used: %s".formatted(entity.id(), e.getMessage()));
      registry.remove(entity.id());
      remember(entity, String.valueOf(e.getMessage()));
    }
  }

  private void remember(ConnectionEntity entity, @Nullable String fault) {
    saved.put(entity.id(), new SavedConnection(entity, secrets().mask(entity.document()), fault));
  }

  private ConnectionSecrets secrets() {
    return new ConnectionSecrets(catalog, cipher);
  }
}
