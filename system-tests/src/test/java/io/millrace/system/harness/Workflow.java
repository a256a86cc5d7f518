package io.millrace.system.harness;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * Builds a workflow document, which any request takes as its body:
 *
 * <pre>{@code
 * Workflow.manual()
 *     .node("hot", "condition", "{conditions: ['{{ $input.tempC > 80 }}']}")
 *     .node("show", "data_viewer")
 *     .edges("start>hot hot:true>show")
 * }</pre>
 */
public final class Workflow {
  private final ObjectNode document = Fixtures.STRICT.createObjectNode();

  private Workflow() {
    document.put("title", Fixtures.unique("test"));
    document.putArray("nodes");
    document.putArray("edges");
  }

  /** Begins with a manual trigger whose id is "start". */
  public static Workflow manual() {
    return triggeredBy("manual_trigger", "{}");
  }

  /** Begins with a trigger whose id is "start". */
  public static Workflow triggeredBy(String type, Object data) {
    return new Workflow().node("start", type, data);
  }

  /** A manual trigger, then one node whose id is "it". */
  public static Workflow single(String type, Object data) {
    return manual().node("it", type, data).edges("start>it");
  }

  public Workflow node(String id, String type) {
    return node(id, type, "{}");
  }

  public Workflow node(String id, String type, Object data) {
    ObjectNode node = document.withArrayProperty("nodes").addObject();
    node.put("id", id).put("type", type).set("data", Fixtures.tree(data));
    return this;
  }

  /** Takes edges between spaces: "a>b", "a:handle>b", or a chain such as "a>b:true>c". */
  public Workflow edges(String edges) {
    for (String chain : edges.strip().split("\\s+")) {
      String[] stops = chain.split(">");
      for (int i = 1; i < stops.length; i++) {
        String[] source = stops[i - 1].split(":", 2);
        ObjectNode edge = document.withArrayProperty("edges").addObject();
        edge.put("source", source[0]).put("target", stops[i].split(":", 2)[0]);
        if (source.length == 2) {
          edge.put("sourceHandle", source[1]);
        }
      }
    }
    return this;
  }

  /** Sets top-level fields, as in {@code with("{metadata: {settings: {timeoutSeconds: 1}}}")}. */
  public Workflow with(Object fields) {
    document.setAll((ObjectNode) Fixtures.tree(fields));
    return this;
  }

  @JsonValue
  public ObjectNode document() {
    return document;
  }
}
