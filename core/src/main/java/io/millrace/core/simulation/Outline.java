package io.millrace.core.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A document's nodes and edges as far as they can be told before any node is checked. */
final class Outline {
  private static final Pattern EDGE_FIELD = Pattern.compile("^edges\\[(\\d+)]");

  private final JsonNode document;
  private final NodeCatalog catalog;
  private final Map<String, JsonNode> nodes = new LinkedHashMap<>();
  private final Map<String, Set<String>> sources = new HashMap<>();
  private final Map<String, Set<String>> targets = new HashMap<>();

  Outline(JsonNode document, NodeCatalog catalog) {
    this.document = document;
    this.catalog = catalog;
    document.path("nodes").forEach(node -> nodes.putIfAbsent(node.path("id").asText(), node));
    for (JsonNode edge : document.path("edges")) {
      if (joins(edge, nodes.keySet())) {
        String source = edge.path("source").asText();
        String target = edge.path("target").asText();
        sources.computeIfAbsent(target, id -> new LinkedHashSet<>()).add(source);
        targets.computeIfAbsent(source, id -> new LinkedHashSet<>()).add(target);
      }
    }
  }

  /** In document order. */
  Set<String> ids() {
    return nodes.keySet();
  }

  void require(String field, String id) {
    if (!nodes.containsKey(id)) {
      throw new InvalidDocumentException(field, "there is no node '%s'".formatted(id));
    }
  }

  boolean is(String id, Class<?> role) {
    return catalog
        .find(nodes.getOrDefault(id, Json.NULL).path("type").asText())
        .filter(type -> role.isInstance(type.node()))
        .isPresent();
  }

  Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    nodes.forEach((id, node) -> labels.put(id, node.path("data").path("label").asText(id)));
    return labels;
  }

  Set<String> sourcesOf(String id) {
    return sources.getOrDefault(id, Set.of());
  }

  Set<String> withAllAbove(Set<String> ids) {
    return closure(ids, sources);
  }

  Set<String> withAllBelow(String id) {
    return closure(Set.of(id), targets);
  }

  /** An id that no node has. */
  String freeId() {
    String id = "start";
    for (int number = 2; nodes.containsKey(id); number++) {
      id = "start-" + number;
    }
    return id;
  }

  /** A document of these nodes alone, with the edges between them and the workflow's settings. */
  ObjectNode part(Set<String> ids) {
    String title = document.path("title").asText("");
    ObjectNode part = Json.object().put("title", title.isBlank() ? "Draft" : title);
    if (document.path("metadata").has("settings")) {
      part.putObject("metadata").set("settings", document.path("metadata").get("settings"));
    }
    part.putArray("nodes")
        .addAll(
            document
                .path("nodes")
                .valueStream()
                .filter(node -> ids.contains(node.path("id").asText()))
                .toList());
    part.putArray("edges")
        .addAll(document.path("edges").valueStream().filter(edge -> joins(edge, ids)).toList());
    return part;
  }

  /** The problem of a part, with its edge counted as in the whole document. */
  Problem inWhole(Problem problem, JsonNode part) {
    Matcher edge = EDGE_FIELD.matcher(problem.field());
    if (!edge.find()) {
      return problem;
    }
    int index =
        document
            .path("edges")
            .valueStream()
            .toList()
            .lastIndexOf(part.path("edges").path(Integer.parseInt(edge.group(1))));
    String field = index < 0 ? "edges" : edge.replaceFirst("edges[" + index + "]");
    return new Problem(problem.nodeId(), field, problem.message());
  }

  private static boolean joins(JsonNode edge, Set<String> ids) {
    return ids.contains(edge.path("source").asText()) && ids.contains(edge.path("target").asText());
  }

  private static Set<String> closure(Set<String> from, Map<String, Set<String>> neighbours) {
    Set<String> found = new HashSet<>(from);
    Deque<String> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      for (String next : neighbours.getOrDefault(open.pop(), Set.of())) {
        if (found.add(next)) {
          open.push(next);
        }
      }
    }
    return found;
  }
}
