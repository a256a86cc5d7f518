package io.millrace.nodes.merge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Delivery;
import io.millrace.core.node.Example;
import io.millrace.core.node.Join;
import io.millrace.core.node.LoopItem;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import java.util.ArrayList;
import java.util.List;

@NodeType(id = "merge_node", title = "Merge Records", group = "Logic")
@Doc(
    """
    Waits for all of its branches, and combines their records into one list, in the order of its \
    edges. A branch's records are its `data` list, its payload if that is a list, or else the payload \
    as one record. In the body of a For Each it ends the loop, and runs once over what all items gave.""")
@Example(
    title = "One list after the other",
    input =
        """
        [{"data": [{"id": 1}, {"id": 2}]}, {"id": 3}]""",
    output =
        """
        {"data": [{"id": 1}, {"id": 2}, {"id": 3}], "count": 3, "merge_strategy": "concat", "input_count": 2}""")
@Example(
    title = "Lots that are not blocked",
    config =
        """
        {"mergeStrategy": "except", "mergeKey": "lot"}""",
    input =
        """
        [[{"lot": "A1"}, {"lot": "A2"}, {"lot": "A3"}], [{"lot": "A2"}]]""",
    output =
        """
        {"data": [{"lot": "A1"}, {"lot": "A3"}], "count": 2, "merge_strategy": "except", "input_count": 2}""")
@Example(
    title = "Join two sources by id",
    config =
        """
        {"mergeStrategy": "join"}""",
    input =
        """
        [[{"id": 1, "name": "Press"}, {"id": 2, "name": "Oven"}], [{"id": 1, "score": 99}]]""",
    output =
        """
        {"data": [{"id": 1, "name": "Press", "score": 99}], "count": 1, "merge_strategy": "join", "input_count": 2}""")
public final class MergeRecords implements Join<MergeRecords.Config> {
  public record Config(
      @Doc(
              "`concat` keeps all records. `union` keeps the first of each key. `intersect` keeps those of the first branch whose key is in all others, and `except` those whose key is in none. `join` gives one record for each key that all branches have, with later fields over earlier ones.")
          @Default("concat")
          Strategy mergeStrategy,
      @Doc(
              "The path to the field by which records are matched. Empty for the whole record. `concat` ignores it.")
          @Default("id")
          @ShownWhen(
              field = "mergeStrategy",
              is = {"union", "intersect", "except", "join"})
          FieldPath mergeKey,
      @Doc(
              "In a For Each, merges the branches of each item on their own, and leaves the loop open.")
          @Default("false")
          boolean perItem)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("mergeKey", mergeKey, problems);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    List<Branch> branches = context.deliveries().stream().map(MergeRecords::branch).toList();
    List<JsonNode> merged = config.mergeStrategy().apply(branches, config.mergeKey());
    ObjectNode output = Json.object();
    output.putArray("data").addAll(merged);
    return Outcome.of(
        output
            .put("count", merged.size())
            .put("merge_strategy", ConfigBinder.nameOf(config.mergeStrategy()))
            .put("input_count", branches.size()));
  }

  private static Branch branch(Delivery delivery) {
    List<JsonNode> records = new ArrayList<>();
    for (JsonNode delivered : delivery.payloads()) {
      JsonNode payload = LoopItem.unwrap(delivered);
      records.addAll(
          Branch.recordsOf(payload.path("data").isArray() ? payload.get("data") : payload));
    }
    return new Branch(delivery.sourceLabel(), records);
  }

  @Override
  public boolean closesLoop(Config config) {
    return !config.perItem();
  }
}
