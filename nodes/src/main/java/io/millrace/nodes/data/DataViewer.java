package io.millrace.nodes.data;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Example;
import io.millrace.core.node.NoConfig;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;

@NodeType(id = "data_viewer", title = "Data Viewer", group = "Data")
@Doc("Passes its input on unchanged, so that the run's record shows what arrived at this point.")
@Example(
    title = "Look at a reading",
    input =
        """
        {"tempC": 85.3}""",
    output =
        """
        {"tempC": 85.3}""")
public final class DataViewer implements Node<NoConfig> {
  @Override
  public Outcome run(NoConfig config, NodeContext context) {
    return Outcome.of(context.input());
  }
}
