package io.millrace.nodes.logic;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.TypedOperator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "switch_conditional",
    title = "Rule Switch",
    group = "Logic",
    handles = Handles.FALSE,
    fallback = Handles.FALSE)
@Doc(
    """
    Tries rules from top to bottom, each with its own two values and type, and passes its input on \
    by the connector of the first that holds. With no match it takes the default case, or else \
    `false`. An error leaves by `false` too where that is connected, and fails the node where not.""")
@Example(
    title = "A status in any case, with a default",
    config =
        """
        {"options": {"caseSensitive": false},
         "cases": [{"leftValue": "{{ status }}", "rightValue": "active", "connector": "on",
                    "operator": {"type": "string", "operation": "is equal to"}},
                   {"isDefault": true, "connector": "other"}]}""",
    input =
        """
        {"status": "ACTIVE"}""",
    handle = "on",
    output =
        """
        {"status": "ACTIVE"}""")
@Example(
    title = "A number that came as text",
    config =
        """
        {"cases": [{"leftValue": "{{ load }}", "rightValue": 10, "connector": "busy",
                    "operator": {"type": "number", "operation": "is greater than"}}]}""",
    input =
        """
        {"load": "9"}""",
    handle = "false",
    output =
        """
        {"load": "9"}""")
public final class RuleSwitch implements Node<RuleSwitch.Config> {
  public record Config(
      @Doc("The rules, in the order in which they are tried.")
          @NotEmpty
          @Label("Rules")
          @Editor("rules")
          List<Case> cases,
      @Doc("What holds for all rules.") @Default("{}") Options options)
      implements Checked {
    @Override
    public void check(Problems problems) {
      if (cases.stream().filter(Case::isDefault).count() > 1) {
        problems.add("cases", "may have only one case with isDefault");
      }
    }
  }

  public record Options(
      @Doc("Whether upper and lower case differ in rules of type `string`.") @Default("true")
          boolean caseSensitive) {}

  public record Case(
      @Doc("The value that is tested, usually a template.") @Nullable JsonTemplate leftValue,
      @Doc("How it is tested.") @Default("{}") TypedOperator operator,
      @Doc("What it is compared with, where the operation needs it.")
          @Nullable JsonTemplate rightValue,
      @Doc("Makes this the case that is taken when no rule holds. It needs only a connector.")
          @Default("false")
          boolean isDefault,
      @Doc("The handle by which the input leaves. Several cases may share one.") @NotBlank
          String connector)
      implements Checked {
    @Override
    public void check(Problems problems) {
      if (connector.equals(Handles.ERROR)) {
        problems.add("connector", "cannot be 'error', which is the handle of the node's failures");
      }
      if (isDefault) {
        return;
      }
      if (leftValue == null) {
        problems.add("leftValue", "is required");
      }
      operator.check(rightValue, problems);
    }

    boolean holds(Options options, NodeContext context) {
      return !isDefault
          && operator.test(requireNonNull(leftValue), rightValue, options.caseSensitive(), context);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    ObjectNode decided =
        Json.object().putNull("matched_case").put("processed_by", "switch_conditional");
    String handle = Handles.FALSE;
    try {
      int chosen = choose(config, context);
      if (chosen >= 0) {
        decided.put("matched_case", chosen);
        handle = config.cases().get(chosen).connector();
      }
    } catch (NodeFailure failed) {
      if (failed.code() == ErrorCode.NODE_TIMEOUT || !context.isConnected(Handles.FALSE)) {
        throw failed;
      }
      context.log(LogLevel.WARNING, "Left by 'false' after an error: " + failed.getMessage(), null);
      decided.set("error", failed.failure().packet().get("error"));
    }
    return Outcome.to(handle, context.input()).withMetadata(decided);
  }

  /** The position of the first rule that holds, else of the default case, else -1. */
  private static int choose(Config config, NodeContext context) {
    int fallback = -1;
    for (int index = 0; index < config.cases().size(); index++) {
      Case rule = config.cases().get(index);
      if (rule.holds(config.options(), context)) {
        return index;
      }
      if (rule.isDefault()) {
        fallback = index;
      }
    }
    return fallback;
  }

  @Override
  public List<String> handles(Config config) {
    return Stream.concat(config.cases().stream().map(Case::connector), Stream.of(Handles.FALSE))
        .distinct()
        .toList();
  }
}
