package io.millrace.nodes.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines up the records of several branches in rows, with each field prefixed by its branch. */
final class Combine {
  private Combine() {}

  static List<JsonNode> byPosition(List<Branch> branches, boolean keepUnmatched) {
    var sizes = branches.stream().mapToInt(branch -> branch.records().size()).summaryStatistics();
    List<ObjectNode> rows =
        Stream.generate(Json::object)
            .limit(keepUnmatched ? sizes.getMax() : sizes.getMin())
            .toList();
    for (int input = 0; input < branches.size(); input++) {
      List<JsonNode> records = branches.get(input).records();
      for (int index = 0; index < Math.min(records.size(), rows.size()); index++) {
        addFields(rows.get(index), input, records.get(index), null);
      }
    }
    return List.copyOf(rows);
  }

  static List<JsonNode> byKey(List<Branch> branches, FieldPath key, boolean keepUnmatched) {
    String keyName = key.toString();
    Map<Object, ObjectNode> rows = new LinkedHashMap<>();
    for (int input = 0; input < branches.size(); input++) {
      Branch branch = branches.get(input);
      for (int index = 0; index < branch.records().size(); index++) {
        JsonNode record = branch.records().get(index);
        ObjectNode row =
            rows.computeIfAbsent(
                branch.key(index, key), absent -> Json.object().set(keyName, key.find(record)));
        addFields(row, input, record, keyName);
      }
    }
    if (!keepUnmatched) {
      rows.keySet().retainAll(Branch.commonKeys(branches, key));
    }
    return List.copyOf(rows.values());
  }

  private static void addFields(
      ObjectNode row, int input, JsonNode record, @Nullable String except) {
    String prefix = "input_" + input;
    if (!record.isObject()) {
      row.set(prefix, record);
    }
    record.forEachEntry(
        (name, value) -> {
          if (!name.equals(except)) {
            row.set(prefix + "_" + name, value);
          }
        });
  }
}
