package io.millrace.nodes.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Condition;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

@NodeType(
    id = "condition",
    title = "Condition",
    group = "Logic",
    handles = {Handles.TRUE, Handles.FALSE},
    fallback = Handles.FALSE)
@Doc(
    "Passes its input on by `true` or `false`, as JavaScript conditions decide. Comparing a null or"
        + " missing value with `<`, `<=`, `>` or `>=` fails the node.")
@Example(
    title = "A large order from a new customer",
    config =
        """
        {"conditions": ["orderValue > 10000", "customerTier === 'new'"]}""",
    input =
        """
        {"orderValue": 12000, "customerTier": "new"}""",
    output =
        """
        {"orderValue": 12000, "customerTier": "new"}""")
@Example(
    title = "Neither critical nor on line A",
    config =
        """
        {"conditions": ["alertLevel >= 3", "lineName === 'Line-A'"], "logicalOperator": "OR"}""",
    input =
        """
        {"alertLevel": 1, "lineName": "Line-B"}""",
    handle = Handles.FALSE,
    output =
        """
        {"alertLevel": 1, "lineName": "Line-B"}""")
@Example(
    title = "A sensor that may give no reading",
    config =
        """
        {"conditions": ["{{ tempC != null && tempC < 20 }}"]}""",
    input =
        """
        {"tempC": null}""",
    handle = Handles.FALSE,
    output =
        """
        {"tempC": null}""")
public final class ConditionNode implements Node<ConditionNode.Config> {
  private static final String OPERATOR_FIELD = "logicalOperator";

  public record Config(
      @Doc("Tested in order until the answer is known. The braces may be left out.") @NotEmpty
          List<Condition> conditions,
      @Doc("`AND`, `OR`, or a template that gives one of them.")
          @Default("AND")
          @Label("Join with")
          @Editor(
              value = "choice",
              of = {"AND", "OR"})
          Template logicalOperator)
      implements Checked {
    @Override
    public void check(Problems problems) {
      logicalOperator
          .constant()
          .filter(value -> Operator.of(value).isEmpty())
          .ifPresent(
              value ->
                  problems.add(OPERATOR_FIELD, "must be AND or OR, but is " + Json.preview(value)));
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode written = config.logicalOperator().evaluate(context);
    Operator operator =
        Operator.of(written)
            .orElseThrow(() -> NodeFailure.wrongData(OPERATOR_FIELD, "AND or OR", written));
    ArrayNode tested = Json.array();
    boolean result = false;
    for (Condition condition : config.conditions()) {
      result = condition.test(context);
      tested.addObject().put("expression", condition.source()).put("result", result);
      if (operator.isSettledBy(result)) {
        break;
      }
    }
    ObjectNode metadata =
        Json.object()
            .put("condition_result", result)
            .put("logical_operator", operator.name())
            .put("processed_by", "condition")
            .set("conditions", tested);
    return Outcome.to(result ? Handles.TRUE : Handles.FALSE, context.input())
        .withMetadata(metadata);
  }

  @Override
  public String resolveHandle(Config config, String written) {
    return switch (written) {
      case "trueCondition" -> Handles.TRUE;
      case "falseCondition" -> Handles.FALSE;
      default -> written;
    };
  }

  private enum Operator {
    AND,
    OR;

    static Optional<Operator> of(JsonNode value) {
      return switch (value.asText().toUpperCase(Locale.ROOT)) {
        case "AND" -> Optional.of(AND);
        case "OR" -> Optional.of(OR);
        default -> Optional.empty();
      };
    }

    boolean isSettledBy(boolean result) {
      return this == OR ? result : !result;
    }
  }
}
