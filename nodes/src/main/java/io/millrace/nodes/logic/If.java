package io.millrace.nodes.logic;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Handles;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.nodes.compare.Comparison;
import io.millrace.nodes.compare.LocalZone;
import io.millrace.nodes.compare.Operator;
import io.millrace.nodes.compare.Strictness;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "if_node",
    title = "If",
    group = "Logic",
    handles = {Handles.TRUE, Handles.FALSE},
    fallback = Handles.FALSE)
@Doc(
    "Tests one field with an operator of the Switch, and passes its input on by `true` or `false`.")
@Example(
    title = "Too hot",
    config =
        """
        {"condition": {"field": "data[0]", "operator": "greater_than", "value": 80}}""",
    input =
        """
        {"data": [81.5]}""",
    handle = "true",
    output =
        """
        {"data": [81.5]}""")
@Example(
    title = "One of several states",
    config =
        """
        {"condition": {"field": "state", "operator": "in", "value": "fault, stopped"}}""",
    input =
        """
        {"state": "running"}""",
    handle = "false",
    output =
        """
        {"state": "running"}""")
public final class If implements Node<If.Config> {
  public record Config(
      @Doc("What is tested.") @Editor("comparison") Condition condition,
      @Doc(LocalZone.DOC) @Default("UTC") @Advanced LocalZone timezone) {}

  public record Condition(
      @Doc("The path to the value in the input. Empty for the input itself.") @Default("")
          FieldPath field,
      @Doc("How the field is tested.") @Default("equals") Operator operator,
      @Doc("What the field is compared with, where the operator needs it.")
          @Nullable JsonTemplate value)
      implements Checked {
    @Override
    public void check(Problems problems) {
      Comparison.checkPath("field", field, problems);
      comparison().checkValue(Strictness.LOOSE, problems);
    }

    Comparison comparison() {
      return new Comparison(field, operator, value);
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    Comparison comparison = config.condition().comparison();
    boolean holds =
        comparison
            .prepare(Strictness.LOOSE, context, config.timezone().at(context.now()))
            .test(comparison.field().find(context.input()));
    return Outcome.to(holds ? Handles.TRUE : Handles.FALSE, context.input())
        .withMetadata(
            Json.object()
                .put("field", comparison.field().toString())
                .put("condition_result", holds)
                .put("processed_by", "if_node"));
  }
}
