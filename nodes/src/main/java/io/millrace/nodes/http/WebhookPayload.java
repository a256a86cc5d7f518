package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.expression.DatePattern;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Builds what a webhook sends from the run's context. */
final class WebhookPayload {
  private static final Pattern ISO_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d[\\d:.Z+-]*");

  private WebhookPayload() {}

  /** The input's own fields, and over them the four roots. */
  static ObjectNode fullContext(Scope scope) {
    ObjectNode context = Json.shallowCopy(scope.input());
    context.set("input", scope.input());
    context.set("trigger", scope.trigger());
    context.set("variables", scope.variables());
    return context.set("execution", scope.execution());
  }

  /** The given fields in their places, or everything where none is given. */
  static JsonNode select(ObjectNode context, List<FieldPath> fields) {
    if (fields.isEmpty()) {
      return context;
    }
    JsonNode picked =
        pick(
            context,
            fields.stream()
                .filter(field -> !field.find(context).isMissingNode())
                .map(FieldPath::segments)
                .toList());
    return picked.size() == 1 && picked.path("data").isArray() ? picked.path("data") : picked;
  }

  static JsonNode formatTimes(JsonNode json, String format, String zone) {
    if (json.isObject()) {
      ObjectNode formatted = Json.object();
      json.forEachEntry((name, value) -> formatted.set(name, formatTimes(value, format, zone)));
      return formatted;
    }
    if (json.isArray()) {
      return Json.array()
          .addAll(json.valueStream().map(item -> formatTimes(item, format, zone)).toList());
    }
    try {
      return ISO_TIME.matcher(json.asText()).matches()
          ? TextNode.valueOf(
              DatePattern.format(json, TextNode.valueOf(format), TextNode.valueOf(zone)))
          : json;
    } catch (NodeFailure onlyLooksLikeATime) {
      return json;
    }
  }

  static ObjectNode envelope(JsonNode payload, NodeContext context) {
    JsonNode execution = context.execution();
    ObjectNode envelope =
        Json.object()
            .put("event", event(context))
            .put("timestamp", context.now().truncatedTo(ChronoUnit.SECONDS).toString());
    envelope.set("data", payload);
    envelope
        .putObject("metadata")
        .<ObjectNode>set("workflow_id", execution.path("workflow_id"))
        .<ObjectNode>set("execution_id", execution.path("id"))
        .put("node_id", context.nodeId());
    return envelope;
  }

  private static String event(Scope scope) {
    String triggerType = scope.execution().path("trigger_type").asText();
    return triggerType.equals("webhook") ? "Webhook" : triggerType;
  }

  private static JsonNode pick(JsonNode source, List<List<String>> paths) {
    if (paths.contains(List.<String>of())) {
      return source;
    }
    Map<String, List<List<String>>> byFirstStep = new LinkedHashMap<>();
    for (List<String> path : paths) {
      byFirstStep
          .computeIfAbsent(path.get(0), step -> new ArrayList<>())
          .add(path.subList(1, path.size()));
    }
    ObjectNode picked = Json.object();
    byFirstStep.forEach((step, rest) -> picked.set(step, pick(FieldPath.step(source, step), rest)));
    return source.isArray() && !picked.has("length")
        ? Json.array().addAll(picked.valueStream().toList())
        : picked;
  }
}
