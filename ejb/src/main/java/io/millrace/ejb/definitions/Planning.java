package io.millrace.ejb.definitions;

import static io.millrace.ejb.definitions.DefinitionFiles.ACTIVE;
import static io.millrace.ejb.definitions.DefinitionFiles.CONNECTIONS;
import static io.millrace.ejb.definitions.DefinitionFiles.ENDING;
import static io.millrace.ejb.definitions.DefinitionFiles.WORKFLOWS;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Services;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowFile;
import io.millrace.core.workflow.WorkflowSecrets;
import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.connections.ConnectionEntity;
import io.millrace.ejb.connections.ConnectionSecrets;
import io.millrace.ejb.connections.SavedConnection;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.WorkflowEditor;
import io.millrace.ejb.workflows.WorkflowEntity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the files of one folder and compares them with the server. It changes nothing. */
final class Planning {
  /** What an export of a single workflow adds to its document. */
  private static final List<String> EXPORT_KEYS = List.of("format", "formatVersion", "requires");

  private final DefinitionFiles server;
  private final ConnectionEditor connections;
  private final WorkflowEditor workflows;
  private final Map<String, JsonNode> files;
  private final SecretVariables variables;
  private final Map<String, StoredWorkflow> stored;
  private final Map<String, StoredWorkflow> unclaimed;
  private final Problems problems = new Problems();

  Planning(
      DefinitionFiles server,
      ConnectionEditor connections,
      WorkflowEditor workflows,
      Folder folder) {
    this.server = server;
    this.connections = connections;
    this.workflows = workflows;
    this.files = new TreeMap<>(folder.files());
    this.variables = new SecretVariables(folder.secrets());
    this.stored = server.workflows();
    this.unclaimed = new TreeMap<>(stored);
    unclaimed.keySet().removeIf(name -> files.containsKey(WORKFLOWS + name + ENDING));
  }

  /**
   * Workflows are checked against the connections as they will be, so those must be right first.
   */
  Plan plan(Function<List<Plan.ConnectionStep>, Services> servicesAfter) {
    files.keySet().stream()
        .filter(
            file ->
                !file.endsWith(ENDING)
                    || !(file.startsWith(CONNECTIONS) || file.startsWith(WORKFLOWS)))
        .forEach(file -> problems.add(file, "must be connections/ID.json or workflows/NAME.json"));
    List<Plan.ConnectionStep> connectionSteps = forEachFile(CONNECTIONS, this::connection);
    Services planned = servicesAfter.apply(connectionSteps);
    List<Plan.WorkflowStep> workflowSteps =
        forEachFile(WORKFLOWS, (file, name) -> workflow(file, name, planned));
    Stream<String> names =
        Stream.concat(
            connections.all().stream().map(connection -> CONNECTIONS + connection.stored().id()),
            unclaimed.keySet().stream().map(name -> WORKFLOWS + name));
    List<String> unlisted =
        names.map(name -> name + ENDING).filter(file -> !files.containsKey(file)).toList();
    return new Plan(connectionSteps, workflowSteps, variables.unset(), unlisted);
  }

  private <T> List<T> forEachFile(String folder, BiFunction<String, String, T> step) {
    List<T> steps = new ArrayList<>();
    for (String file : files.keySet()) {
      if (file.startsWith(folder) && file.endsWith(ENDING)) {
        try {
          if (!content(file).isObject()) {
            throw new InvalidDocumentException("", "must be a JSON object");
          }
          steps.add(
              step.apply(file, file.substring(folder.length(), file.length() - ENDING.length())));
        } catch (InvalidDocumentException refused) {
          refused.problems().forEach(problem -> problems.add(file, problem.toString()));
        }
      }
    }
    problems.throwIfAny();
    return steps;
  }

  private Plan.ConnectionStep connection(String file, String id) {
    ConnectionSecrets secrets = server.connectionSecrets();
    Optional<JsonNode> before =
        connections.all().stream()
            .map(SavedConnection::stored)
            .filter(entity -> entity.id().equals(id))
            .findFirst()
            .map(ConnectionEntity::document);
    JsonNode earlier =
        before
            .filter(document -> document.path("type").equals(content(file).path("type")))
            .map(document -> plainOrNothing(() -> secrets.decrypt(document)))
            .orElse(Json.NULL);
    ConnectionEditor.Accepted accepted =
        connections.check(id, variables.fill(content(file), earlier, secrets::replace));
    Change.Save save = Change.Save.of(before.isPresent(), accepted.plain().equals(earlier));
    return new Plan.ConnectionStep(new Change(file, save, null, null), id, accepted);
  }

  private Plan.WorkflowStep workflow(String file, String name, Services planned) {
    JsonNode content = content(file);
    checkFrame(name, content);
    StoredWorkflow before =
        stored.containsKey(name) ? stored.get(name) : claimByTitle(content.path("title").asText());
    WorkflowSecrets secrets = server.workflowSecrets();
    JsonNode earlier =
        before == null ? Json.NULL : plainOrNothing(() -> secrets.decrypt(before.document()));
    JsonNode document = variables.fill(WorkflowFile.open(content), earlier, secrets::replace);
    Workflow workflow = workflows.checkAgainst(planned, document);

    // A renamed file is a change, since the workflow must learn its new name.
    boolean same =
        stored.containsKey(name)
            && WorkflowNames.withoutName(document).equals(WorkflowNames.withoutName(earlier));
    Change.Save save = Change.Save.of(before != null, same);
    WorkflowEntity entity = before == null ? null : before.entity();
    Change change =
        new Change(
            file,
            save,
            entity == null ? null : entity.id(),
            liveChange(content.path(ACTIVE), save, before));
    return new Plan.WorkflowStep(change, WorkflowNames.withName(document, name), workflow, entity);
  }

  private static Change.@Nullable Live liveChange(
      JsonNode active, Change.Save save, @Nullable StoredWorkflow before) {
    if (active.booleanValue()) {
      return before != null && before.isLatestLive() && save == Change.Save.NONE
          ? null
          : Change.Live.ACTIVATE;
    }
    return active.isBoolean() && before != null && before.entity().liveVersion() != null
        ? Change.Live.PAUSE
        : null;
  }

  /** All that is not the document itself. A misspelt "active" must not pass for a missing one. */
  private static void checkFrame(String name, JsonNode content) {
    Problems found = new Problems();
    if (!WorkflowNames.isValid(name)) {
      found.add(
          "the file's name must be up to 100 letters, digits, spaces, dots, hyphens and underscores, and start with a letter or digit");
    }
    Json.shallowCopy(content)
        .remove(WorkflowFile.CONTENT)
        .remove(EXPORT_KEYS)
        .remove(List.of(ACTIVE))
        .fieldNames()
        .forEachRemaining(key -> found.add(key, "is not a field of a workflow's file"));
    if (content.has(ACTIVE) && !content.get(ACTIVE).isBoolean()) {
      found.add(ACTIVE, "must be true or false");
    }
    found.throwIfAny();
  }

  /** A renamed file must not leave its workflow running beside a copy. */
  private @Nullable StoredWorkflow claimByTitle(String title) {
    List<String> names =
        unclaimed.entrySet().stream()
            .filter(entry -> entry.getValue().entity().title().equals(title))
            .map(Map.Entry::getKey)
            .toList();
    if (names.size() > 1) {
      throw new InvalidDocumentException(
          "title",
          "several workflows have this title. Give the file the name of the one it is for: "
              + String.join(", ", names));
    }
    return names.isEmpty() ? null : unclaimed.remove(names.get(0));
  }

  private JsonNode content(String file) {
    return files.getOrDefault(file, Json.NULL);
  }

  /** A document whose key is lost counts as changed, so that applying enters its secrets again. */
  private static JsonNode plainOrNothing(Supplier<JsonNode> decryption) {
    try {
      return decryption.get();
    } catch (Refusal noKey) {
      return Json.NULL;
    }
  }
}
