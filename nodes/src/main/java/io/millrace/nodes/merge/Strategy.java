package io.millrace.nodes.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The ways in which Merge Records combines its branches. Each takes linear time. */
public enum Strategy {
  CONCAT,
  UNION,
  INTERSECT,
  EXCEPT,
  JOIN;

  List<JsonNode> apply(List<Branch> branches, FieldPath key) {
    return switch (this) {
      case CONCAT -> Branch.concat(branches);
      case UNION -> union(branches, key);
      case INTERSECT -> select(branches.get(0), key, Branch.commonKeys(branches, key)::contains);
      case EXCEPT -> except(branches, key);
      case JOIN -> join(branches, key);
    };
  }

  private static List<JsonNode> union(List<Branch> branches, FieldPath key) {
    Map<Object, JsonNode> first = new LinkedHashMap<>();
    branches.forEach(branch -> branch.forEach(key, first::putIfAbsent));
    return List.copyOf(first.values());
  }

  private static List<JsonNode> except(List<Branch> branches, FieldPath key) {
    Set<Object> excluded = new HashSet<>();
    branches.stream().skip(1).forEach(branch -> excluded.addAll(branch.keys(key)));
    return select(branches.get(0), key, value -> !excluded.contains(value));
  }

  private static List<JsonNode> join(List<Branch> branches, FieldPath key) {
    Set<Object> common = Branch.commonKeys(branches, key);
    Map<Object, ObjectNode> joined = new LinkedHashMap<>();
    for (Branch branch : branches) {
      branch.forEach(
          key,
          (value, record) -> {
            if (!(record instanceof ObjectNode fields)) {
              throw NodeFailure.wrongData(branch.label(), "a source of objects", record);
            }
            if (common.contains(value)) {
              joined.computeIfAbsent(value, absent -> Json.object()).setAll(fields);
            }
          });
    }
    return List.copyOf(joined.values());
  }

  private static List<JsonNode> select(Branch branch, FieldPath key, Predicate<Object> wanted) {
    return IntStream.range(0, branch.records().size())
        .filter(index -> wanted.test(branch.key(index, key)))
        .mapToObj(branch.records()::get)
        .toList();
  }
}
