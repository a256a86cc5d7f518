package io.millrace.nodes.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import java.util.Map;

@NodeType(id = "set", title = "Set", group = "Data")
@Doc("Builds an object from fixed values and templates.")
@Example(
    title = "Scale a reading",
    config =
        """
        {"fields": {"tempC": "{{ raw / 10 }}", "note": "Line {{ line }}"}}""",
    input =
        """
        {"line": "A", "raw": 853}""",
    output =
        """
        {"tempC": 85.3, "note": "Line A"}""")
@Example(
    title = "Add to the input",
    config =
        """
        {"keepInput": true, "fields": {"alarm": {"level": "high", "line": "{{ line }}"}}}""",
    input =
        """
        {"line": "A"}""",
    output =
        """
        {"line": "A", "alarm": {"level": "high", "line": "A"}}""")
public final class SetFields implements Node<SetFields.Config> {
  public record Config(
      @Doc("The value of each field, by its name. Templates see the input, not each other.")
          Map<String, JsonTemplate> fields,
      @Doc("Whether the input's own fields stay. A field of the same name is replaced.")
          @Default("false")
          boolean keepInput) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode kept = config.keepInput() ? context.input() : Json.NULL;
    if (!kept.isObject() && !Json.isNothing(kept)) {
      throw NodeFailure.wrongData("input", "an object where 'keepInput' is on", kept);
    }
    ObjectNode output = Json.shallowCopy(kept);
    config.fields().forEach((name, value) -> output.set(name, value.evaluate(context)));
    return Outcome.of(output);
  }
}
