package io.millrace.core.workflow;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Loop;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.Services;
import io.millrace.core.node.Trigger;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a workflow document into a {@link Workflow}, or refuses it with all that is wrong. */
public final class WorkflowReader {
  /** JBeret recurses once per step, and overflows its stack at a few thousand. */
  public static final int MAX_NODES = 500;

  public static final String NODES_SETTING = "millrace.limits.workflow.nodes";

  private static final int MAX_EDGES = 10 * MAX_NODES;

  record Document(
      @NotBlank
          @Size(max = 200)
          @Pattern(regexp = "\\P{Cntrl}*", message = "must not hold control characters")
          String title,
      ObjectNode metadata,
      List<ObjectNode> nodes,
      List<ObjectNode> edges) {}

  private final NodeCatalog catalog;
  private final int mostNodes;

  public WorkflowReader(NodeCatalog catalog) {
    this(catalog, MAX_NODES);
  }

  public WorkflowReader(NodeCatalog catalog, int mostNodes) {
    this.catalog = catalog;
    this.mostNodes = Math.min(mostNodes, MAX_NODES);
  }

  /** Reads a document that was accepted before. What it refers to may have gone since. */
  public Workflow read(JsonNode document) {
    return read(document, null, new Problems());
  }

  /**
   * Reads a document that is being saved.
   *
   * @param services to check references to connections and the like; null to leave that out
   * @param problems what is already known to be wrong, to be reported with the rest
   */
  public Workflow read(JsonNode json, @Nullable Services services, Problems problems) {
    if (!json.isObject()) {
      throw new InvalidDocumentException("", "a workflow must be a JSON object");
    }
    List<ObjectNode> nodeEntries = entries(json, "nodes", mostNodes, " (" + NODES_SETTING + ")");
    List<ObjectNode> edgeEntries = entries(json, "edges", MAX_EDGES, "");
    Document document = ConfigBinder.bindKnown(Document.class, json, problems);

    JsonNode metadata = json.path("metadata");
    WorkflowOptions options =
        ConfigBinder.bindKnown(WorkflowOptions.class, metadata, problems.in("metadata"));

    Set<String> ids = new LinkedHashSet<>();
    NodeReader nodeReader =
        new NodeReader(catalog, options == null ? Json.object() : metadata.path("settings"));
    Map<String, WorkflowNode> nodes = readNodes(nodeEntries, nodeReader, ids, problems);
    if (services != null) {
      nodes.forEach((id, node) -> node.configured().checkReferences(services, problems.ofNode(id)));
    }
    if (nodes.size() == nodeEntries.size()
        && nodes.values().stream().noneMatch(node -> node.is(Trigger.class))) {
      problems.add("nodes", "a workflow needs a trigger to start at");
    }
    List<Edge> edges = new EdgeReader(ids, nodes, problems).read(edgeEntries);
    problems.throwIfAny();
    return arrange(
        requireNonNull(document).title(),
        requireNonNull(options),
        new Graph(List.copyOf(nodes.values()), edges));
  }

  /** By id, the outputs of each node that can be read, whatever is wrong elsewhere. */
  public Map<String, Set<String>> handlesIn(JsonNode document) {
    NodeReader reader = new NodeReader(catalog, Json.object());
    Map<String, Set<String>> handles = new LinkedHashMap<>();
    for (JsonNode entry : document.path("nodes").valueStream().limit(mostNodes).toList()) {
      String id = entry.path("id").asText();
      WorkflowNode node = reader.read(0, id, entry, new Problems());
      if (node != null) {
        handles.putIfAbsent(id, node.connectableHandles());
      }
    }
    return handles;
  }

  /** The entries of a list, even where the rest of the document is wrong. */
  private static List<ObjectNode> entries(
      JsonNode document, String field, int limit, String setting) {
    JsonNode list = document.path(field);
    if (list.size() > limit) {
      throw new InvalidDocumentException(
          field,
          "a workflow may have %d %s, and this has %d%s"
              .formatted(limit, field, list.size(), setting));
    }
    return list.isArray() ? list.valueStream().map(Json::shallowCopy).toList() : List.of();
  }

  private static Map<String, WorkflowNode> readNodes(
      List<ObjectNode> entries, NodeReader reader, Set<String> ids, Problems problems) {
    Map<String, WorkflowNode> nodes = new LinkedHashMap<>();
    for (int index = 0; index < entries.size(); index++) {
      String id = Json.text(entries.get(index).path("id"));
      if (!NodeReader.isId(id)) {
        (id.isEmpty() ? problems : problems.ofNode(id))
            .add(
                "nodes[" + index + "].id", "must be 1 to 100 letters, digits or the signs _ - . :");
      }
      if (!ids.add(id)) {
        problems.ofNode(id).add("id", "is used by more than one node");
        continue;
      }
      WorkflowNode node = reader.read(nodes.size(), id, entries.get(index), problems.ofNode(id));
      if (node != null) {
        nodes.put(id, node);
      }
    }
    return nodes;
  }

  private static Workflow arrange(String title, WorkflowOptions options, Graph graph) {
    Problems problems = new Problems();
    Nesting nesting = new Nesting(graph, problems);
    problems.throwIfAny();
    Precedence precedence = new Precedence(graph, nesting);
    for (List<WorkflowNode> cycle : Cycles.in(graph.nodes(), precedence::after)) {
      WorkflowNode loop =
          cycle.stream().filter(node -> node.is(Loop.class)).findFirst().orElse(cycle.get(0));
      problems
          .ofNode(loop.id())
          .add("edges", "a node inside this loop also waits for the loop's end");
    }
    problems.throwIfAny();
    return new Workflow(title, options, graph, nesting, precedence);
  }
}
