package io.millrace.nodes.merge;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.nodes.compare.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** The records that came from one source. */
record Branch(String label, List<JsonNode> records) {
  /** What the record at an index is matched by. A record without the field fails the node. */
  Object key(int index, FieldPath field) {
    JsonNode value = field.find(records.get(index));
    if (Json.isNothing(value)) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "'%s' must be in every record, but is null in the record at index %d from '%s': %s"
              .formatted(field, index, label, Json.preview(records.get(index))));
    }
    return Values.matchKey(value);
  }

  Set<Object> keys(FieldPath field) {
    Set<Object> keys = new HashSet<>();
    forEach(field, (key, record) -> keys.add(key));
    return keys;
  }

  /** Hands over each record in order, after its key. */
  void forEach(FieldPath field, BiConsumer<Object, JsonNode> action) {
    for (int index = 0; index < records.size(); index++) {
      action.accept(key(index, field), records.get(index));
    }
  }

  /** The keys that occur in every one of the branches. */
  static Set<Object> commonKeys(List<Branch> branches, FieldPath field) {
    Set<Object> common = branches.get(0).keys(field);
    branches.stream().skip(1).forEach(branch -> common.retainAll(branch.keys(field)));
    return common;
  }

  static List<JsonNode> concat(List<Branch> branches) {
    return branches.stream().flatMap(branch -> branch.records().stream()).toList();
  }

  /** The elements of a list, or any other value as the only record. */
  static List<JsonNode> recordsOf(JsonNode value) {
    return value.isArray() ? value.valueStream().toList() : List.of(value);
  }
}
