package io.millrace.bench.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Filter, the Merges and a loop. */
final class LogicWorkloads {
  private LogicWorkloads() {}

  static List<Workload> all() {
    return List.of(
        of("Filter, two conditions", LogicWorkloads::filter),
        of("Merge Records, concat", items -> records("concat", items, items)),
        of("Merge Records, union", items -> records("union", items, items * 3 / 4)),
        of("Merge Records, intersect", items -> records("intersect", items, items / 4)),
        of("Merge Records, except", items -> records("except", items, items / 4)),
        of("Merge Records, join", items -> records("join", items, items / 4)),
        of("Merge Branches, object", items -> branches("object", items, 2)),
        of("Merge Branches, append", items -> branches("append", items, items)),
        of("Merge Branches, by position", items -> branches("combineByPosition", items, items / 2)),
        of("Merge Branches, by key", items -> branches("combineByKey", items, items * 3 / 4)),
        of("For Each, Set, Merge Records", LogicWorkloads::loop));
  }

  private static Workload of(String name, IntFunction<Trial> trial) {
    return new Workload(name, 10_000, 100_000, trial);
  }

  private static Trial filter(int items) {
    FlowKit flow =
        FlowKit.installed()
            .node(
                "it",
                "filter",
                """
                {conditions: [{type: 'in', data: {field: 'data.line', value: 'L0, L1'}},
                              {type: 'greater_than_or_equal', data: {field: 'data.id', value: %d}}]}"""
                    .formatted(items / 2))
            .edges("start>it");
    return new Trial(flow, Json.object().set("data", rows(0, items)), items, counts(items / 4));
  }

  private static Trial records(String strategy, int items, int expected) {
    FlowKit flow = forked(items).node("it", "merge_node", Map.of("mergeStrategy", strategy));
    return new Trial(flow, Json.object(), items, counts(expected));
  }

  private static Trial branches(String mode, int items, int expected) {
    FlowKit flow = forked(items).node("it", "merge", Map.of("mode", mode, "keyField", "id"));
    return new Trial(flow, Json.object(), items, output -> output.size() == expected);
  }

  /** Two branches with half of the items each, which share half of their keys. */
  private static FlowKit forked(int items) {
    return FlowKit.installed()
        .node("a", "kit.emit", Map.of("json", rows(0, items / 2)))
        .node("b", "kit.emit", Map.of("json", rows(items / 4, items / 2)))
        .edges("start>a start>b a>it b>it");
  }

  private static Trial loop(int items) {
    FlowKit flow =
        FlowKit.installed()
            .node("loop", "for_each_node", Map.of("max_iterations", items))
            .node(
                "row",
                "set",
                "{fields: {id: '{{ item.id }}', text: '{{ line }} at {{ _loop.index }}'}}")
            .node("it", "merge_node")
            .edges("start>loop loop>row row>it");
    return new Trial(flow, rows(0, items), items, counts(items));
  }

  private static Predicate<JsonNode> counts(int expected) {
    return output -> output.path("data").size() == expected;
  }

  private static ArrayNode rows(int firstId, int count) {
    ArrayNode rows = Json.array();
    for (int id = firstId; id < firstId + count; id++) {
      rows.addObject()
          .put("id", id)
          .put("line", "L" + id % 4)
          .put("tempC", BigDecimal.valueOf(id % 1000, 1));
    }
    return rows;
  }
}
