package io.millrace.nodes.logic;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.LoopItem;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import io.millrace.nodes.compare.LocalZone;
import io.millrace.nodes.compare.Operator;
import io.millrace.nodes.compare.Strictness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

@NodeType(id = "filter", title = "Filter", group = "Data")
@Doc(
    """
    Keeps the items of a list that meet its conditions, unchanged and in order. The list is the \
    input's `data`, which comes out with a new `count`, or the input itself. Equality is strict: 1 \
    equals 1.0, and not "1".""")
@Example(
    title = "Active, with a score above 50",
    config =
        """
        {"conditions": [{"type": "equals", "data": {"field": "data.status", "value": "active"}},
                        {"type": "greater_than", "data": {"field": "data.score", "value": 50}}]}""",
    input =
        """
        {"data": [{"id": 1, "status": "active", "score": 80},
                  {"id": 2, "status": "inactive", "score": 90},
                  {"id": 3, "status": "active", "score": 30}]}""",
    output =
        """
        {"data": [{"id": 1, "status": "active", "score": 80}], "count": 1}""")
@Example(
    title = "Readings outside a band",
    config =
        """
        {"logic": "OR",
         "conditions": [{"type": "less_than", "data": {"value": 20}},
                        {"type": "greater_than", "data": {"value": 80}}]}""",
    input = "[19.5, 20, 64, 80.1]",
    output = "[19.5, 80.1]")
public final class Filter implements Node<Filter.Config> {
  private static final String DATA = "data";

  public enum Logic {
    @JsonProperty("AND")
    @JsonAlias("and")
    AND,
    @JsonProperty("OR")
    @JsonAlias("or")
    OR
  }

  public record Config(
      @Doc("What an item must meet. With none, the input passes unchanged.")
          @Editor("filterConditions")
          List<Condition> conditions,
      @Doc("Joins the conditions that name no logic of their own.") @Default("AND") @Advanced
          Logic logic,
      @Doc(LocalZone.DOC) @Default("UTC") @Advanced LocalZone timezone) {}

  public record Condition(
      @Doc("How the field is tested.") @Default("equals") Operator type,
      @Doc("The field, and the value that it is compared with.") @Default("{}") Operands data,
      @Doc("Joins this condition to the next. AND binds more tightly than OR.")
          @Nullable Logic logic)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("field", data.field(), problems.in(DATA));
      comparison().checkValue(Strictness.STRICT, problems.in(DATA));
    }

    Comparison comparison() {
      return new Comparison(data.field(), type, data.value());
    }
  }

  public record Operands(
      @Doc("The path to the value, such as `status` or `data.status`. Empty for the item itself.")
          @Default("")
          FieldPath field,
      @Doc("What the field is compared with. A template is evaluated once, for all items.")
          @Nullable JsonTemplate value) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode input = context.input();
    if (config.conditions().isEmpty()) {
      return Outcome.of(input);
    }
    if (input.path(DATA).isArray()) {
      ArrayNode kept = keep(input.get(DATA), config, context);
      ObjectNode output = Json.shallowCopy(input);
      output.set(DATA, kept);
      return Outcome.of(output.put("count", kept.size()));
    }
    JsonNode list = LoopItem.unwrap(input);
    if (!list.isArray()) {
      throw input.has(DATA)
          ? NodeFailure.wrongData(DATA, "a list", input.get(DATA))
          : NodeFailure.wrongData("input", "a list, or an object with a list in 'data'", input);
    }
    return Outcome.of(keep(list, config, context));
  }

  private static ArrayNode keep(JsonNode items, Config config, NodeContext context) {
    Predicate<JsonNode> wanted = combine(items, config, context);
    ArrayNode kept = Json.array();
    for (int index = 0; index < items.size(); index++) {
      try {
        if (wanted.test(items.get(index))) {
          kept.add(items.get(index));
        }
      } catch (NodeFailure wrong) {
        throw new NodeFailure(
            wrong.code(),
            "%s (in the item at index %d)".formatted(wrong.getMessage(), index),
            wrong);
      }
    }
    return kept;
  }

  /** An item passes if it meets all of any one group. An OR ends a group. */
  private static Predicate<JsonNode> combine(JsonNode items, Config config, NodeContext context) {
    List<List<Predicate<JsonNode>>> groups = new ArrayList<>();
    Logic before = Logic.OR;
    for (Condition condition : config.conditions()) {
      if (before == Logic.OR) {
        groups.add(new ArrayList<>());
      }
      ItemField field = ItemField.locate(condition.data().field(), items);
      Predicate<JsonNode> test =
          condition
              .comparison()
              .prepare(Strictness.STRICT, context, config.timezone().at(context.now()));
      groups.get(groups.size() - 1).add(item -> test.test(field.in(item)));
      before = requireNonNullElse(condition.logic(), config.logic());
    }
    return item ->
        groups.stream().anyMatch(group -> group.stream().allMatch(test -> test.test(item)));
  }
}
