package io.millrace.nodes.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import org.jspecify.annotations.Nullable;

@NodeType(id = "dummy_data", title = "Dummy Data", group = "Data")
@Doc("Gives out a fixed value, to try a workflow before its real source is there.")
@Example(
    title = "A sample order",
    config =
        """
        {"json": {"id": 1, "payment": {"status": "success"}}}""",
    output =
        """
        {"id": 1, "payment": {"status": "success"}}""")
public final class DummyData implements Node<DummyData.Config> {
  public record Config(
      @Doc("Any JSON value. It is data: templates in it stay text.") @Label("Data") @Editor("json")
          @Nullable JsonNode json) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    return Outcome.of(Json.of(config.json()));
  }
}
