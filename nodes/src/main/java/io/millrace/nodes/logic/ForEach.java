package io.millrace.nodes.logic;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Loop;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.stream.Stream;

@NodeType(
    id = "for_each_node",
    title = "For Each",
    group = "Logic",
    handles = {Handles.OUTPUT, "done"})
@Doc(
    """
    Runs all that hangs on `output` once for each item of a list, one item after the other. Each \
    pass gets the item's fields, with `item` and `_loop`. After the last, `done` passes the input on \
    once. A Merge Records node in the body collects what the passes give.""")
@Example(
    title = "A list inside a reply",
    config =
        """
        {"array_field": "response.users"}""",
    input =
        """
        {"response": {"users": [{"id": 1}, {"id": 2}]}}""",
    output =
        """
        [{"id": 1, "item": {"id": 1}, "_loop": {"index": 0, "total": 2, "first": true, "last": false}},
         {"id": 2, "item": {"id": 2}, "_loop": {"index": 1, "total": 2, "first": false, "last": true}}]""")
public final class ForEach implements Loop<ForEach.Config> {
  private static final List<String> USUAL_FIELDS = List.of("body", "data", "items", "records");

  public record Config(
      @Doc(
              "The path to the list. If empty: the input itself, else the first of `body`, `data`, `items` and `records` that is a list, else the input's first list.")
          @JsonProperty("array_field")
          @Default("")
          @Label("List")
          FieldPath arrayField,
      @Doc("A longer list fails the node before any item runs.")
          @JsonProperty("max_iterations")
          @Default("100")
          @Min(1)
          @Label("Most items")
          int maxIterations)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("array_field", arrayField, problems);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    ArrayNode items =
        config.arrayField().isEmpty()
            ? detect(context.input())
            : find(config.arrayField(), context.input());
    if (items.size() > config.maxIterations()) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "Array size (%d) exceeds max iterations (%d)"
              .formatted(items.size(), config.maxIterations()));
    }
    return Outcome.each(items);
  }

  private static ArrayNode find(FieldPath path, JsonNode input) {
    JsonNode value = path.find(input);
    if (value instanceof ArrayNode items) {
      return items;
    }
    throw NodeFailure.wrongData(path.toString(), "a list", value);
  }

  private static ArrayNode detect(JsonNode input) {
    return Stream.of(Stream.of(input), USUAL_FIELDS.stream().map(input::path), input.valueStream())
        .flatMap(candidates -> candidates)
        .filter(JsonNode::isArray)
        .map(ArrayNode.class::cast)
        .findFirst()
        .orElseThrow(
            () -> NodeFailure.wrongData("input", "a list, or an object that holds one", input));
  }

  @Override
  public boolean describesItems() {
    return true;
  }
}
