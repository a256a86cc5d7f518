package io.millrace.nodes.data;

import io.millrace.core.config.Doc;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import jakarta.validation.constraints.NotEmpty;
import java.util.Map;

@NodeType(id = "set_variable", title = "Set Variable", group = "Data")
@Doc(
    "Stores values for the rest of the run, and passes its input on. Later nodes read them as"
        + " `{{ variables.name }}`.")
@Example(
    title = "Remember the order",
    config =
        """
        {"variables": {"order": "{{ id }}", "shift": "night"}}""",
    input =
        """
        {"id": 4711}""",
    output =
        """
        {"id": 4711}""")
public final class SetVariable implements Node<SetVariable.Config> {
  public record Config(
      @Doc("The value of each variable, by its name. Templates see the values from before.")
          @NotEmpty
          Map<String, JsonTemplate> variables) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    config.variables().forEach((name, value) -> context.setVariable(name, value.evaluate(context)));
    return Outcome.of(context.input());
  }
}
