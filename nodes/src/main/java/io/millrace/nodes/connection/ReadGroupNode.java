package io.millrace.nodes.connection;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.connector.run.Caller;
import io.millrace.connector.run.Connections;
import io.millrace.connector.run.Envelope;
import io.millrace.connector.run.GroupRead;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A node that runs several of the functions that its connection type's {@code .read} node runs. */
public abstract class ReadGroupNode implements Node<ReadGroupNode.Config> {
  private static final String META = "_meta";

  public enum ExecutionMode {
    PARALLEL,
    SEQUENTIAL
  }

  public record Entry(
      @Doc("A read function of the connection.") @Editor(value = "function", of = "read") @NotBlank
          String functionId,
      @Doc("The key of its result. Without it, the function's name.") @Nullable String alias) {}

  public record Config(
      @Doc("The connection to use.") @Editor("connection") @NotBlank String connectionId,
      @Doc("Runs every read function of the connection, whatever `functions` lists.")
          @Default("false")
          boolean readAll,
      @Doc("The functions to run.") @ShownWhen(field = "readAll", is = "false")
          List<Entry> functions,
      @Doc("`parallel` lets reads share requests. `sequential` sends each by itself, in order.")
          @Default("parallel")
          @Advanced
          ExecutionMode executionMode,
      @Doc("Whether the node succeeds although some functions fail.") @Default("true")
          boolean continueOnError,
      @Doc("Logs each function's result.") @Default("false") @Advanced boolean debugMode)
      implements UsesConnection, Checked {

    @Override
    public void check(Problems problems) {
      if (readAll) {
        return;
      }
      if (functions.isEmpty()) {
        problems.add("functions", "needs at least one function, unless readAll is on");
      }
      Set<String> ids = new HashSet<>();
      Set<String> aliases = new HashSet<>();
      for (int index = 0; index < functions.size(); index++) {
        Entry entry = functions.get(index);
        Problems here = problems.in("functions").at(index);
        if (!ids.add(entry.functionId())) {
          here.add("functionId", "'%s' is a duplicate".formatted(entry.functionId()));
        }
        if (entry.alias() != null && !entry.alias().isBlank() && !aliases.add(entry.alias())) {
          here.add("alias", "'%s' is a duplicate".formatted(entry.alias()));
        }
        if (META.equals(entry.alias())) {
          here.add("alias", "must not be _meta, which holds the summary");
        }
      }
    }
  }

  private record Member(String key, SavedFunction function) {}

  private final String connectionType = References.connectionTypeOf(this);
  private final String readNode = connectionType + ".read";

  @Override
  public Outcome run(Config config, NodeContext context) {
    long start = System.nanoTime();
    Connections connections = context.service(Connections.class);
    Profile profile = connections.require(config.connectionId());
    List<Member> members = members(config, profile);
    GroupRead group =
        new GroupRead(connections, profile, Caller.of(context), !config.continueOnError());
    members.forEach(member -> group.add(member.function(), Json.object()));
    Map<Integer, GroupRead.Result> results =
        group.run(config.executionMode() == ExecutionMode.PARALLEL);

    ObjectNode output = Json.object();
    Set<String> collisions = new LinkedHashSet<>();
    List<NodeFailure> failures = new ArrayList<>();
    String timestamp = Envelope.timestamp(context.now());
    for (int index = 0; index < members.size(); index++) {
      GroupRead.Result result = results.get(index);
      if (result == null) {
        continue;
      }
      Member member = members.get(index);
      ObjectNode entry = describe(result, timestamp);
      output.set(freeKey(member, output, collisions), entry);
      if (result.failure() != null) {
        String message =
            "Function '%s' failed. %s"
                .formatted(member.function().id(), result.failure().getMessage());
        failures.add(new NodeFailure(result.failure().code(), message));
      }
      if (config.debugMode()) {
        context.log(LogLevel.INFO, "Read " + member.key(), entry);
      }
    }
    ObjectNode meta =
        output
            .putObject(META)
            .put("connectionId", profile.id())
            .put("connectionName", profile.name())
            .put("total", results.size())
            .put("successful", results.size() - failures.size())
            .put("failed", failures.size())
            .put("totalDuration", GroupRead.millisSince(start))
            .put("executionMode", ConfigBinder.nameOf(config.executionMode()))
            .put("originalRequests", members.size());
    if (!collisions.isEmpty()) {
      meta.set("keyCollisions", Json.of(collisions));
    }
    if (!config.continueOnError() && !failures.isEmpty()) {
      throw failures.get(0).withOutput(output);
    }
    return Outcome.of(output);
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    Optional<Profile> profile =
        References.connection(config.connectionId(), connectionType, services, problems);
    for (int index = 0;
        profile.isPresent() && !config.readAll() && index < config.functions().size();
        index++) {
      String functionId = config.functions().get(index).functionId();
      References.function(
          profile.get(), functionId, readNode, Json.object(), problems.in("functions").at(index));
    }
  }

  private List<Member> members(Config config, Profile profile) {
    if (config.readAll()) {
      return profile.functions().values().stream()
          .filter(function -> function.node().equals(readNode))
          .map(function -> new Member(function.name(), function))
          .toList();
    }
    List<Member> members = new ArrayList<>();
    for (Entry entry : config.functions()) {
      SavedFunction function = References.functionFor(readNode, profile, entry.functionId());
      String alias = entry.alias();
      members.add(new Member(alias == null || alias.isBlank() ? function.name() : alias, function));
    }
    return members;
  }

  /** No result is lost to another of the same name: the later one gets its id added. */
  private static String freeKey(Member member, ObjectNode output, Set<String> collisions) {
    String key = member.key();
    while (output.has(key) || key.equals(META)) {
      collisions.add(member.key());
      key += " (" + member.function().id() + ")";
    }
    return key;
  }

  private static ObjectNode describe(GroupRead.Result result, String timestamp) {
    ObjectNode entry = Json.object();
    NodeFailure failure = result.failure();
    entry.set("value", failure == null ? result.value() : Json.NULL);
    entry.put("success", failure == null);
    if (failure != null) {
      entry.put("error", failure.getMessage());
    }
    return entry.put("duration", result.durationMs()).put("timestamp", timestamp);
  }
}
