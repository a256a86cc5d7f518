package io.millrace.nodes.opc;

import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.WrongTypeMessage;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;

@NodeType(id = "opcda_trigger", title = "OPC DA Trigger", group = "Triggers")
@Doc(
    "Starts a run when items of an OPC DA subscribe function change. The changes of 100 ms make one run, whose `values` has the latest of each.")
@Example(
    title = "A temperature has changed",
    config =
        """
    {"connectionId": "line-1", "functionId": "watch"}""",
    input = OpcDaTrigger.CHANGE,
    output = OpcDaTrigger.CHANGE)
public final class OpcDaTrigger extends ItemTrigger<OpcDaTrigger.Config> {
  static final String CHANGE =
      """
      {"type": "opcda_trigger", "connectionId": "line-1", "functionId": "watch", "values": [{"itemId": "Oven.Temperature", "value": 78.5, "quality": 192, "timestamp": 1704067200000}]}""";

  public record Config(
      @Doc("The connection to use.") @Editor("connection") @Default("") String connectionId,
      @Doc("One of that connection's subscribe functions.") @Editor("function") @Default("")
          String functionId,
      @Doc("Whether to subscribe while the workflow is active.")
          @Default("true")
          @WrongTypeMessage(NOT_A_BOOLEAN)
          boolean enabled)
      implements ItemSource {
    @Override
    public String protocolTitle() {
      return "OPC DA";
    }
  }

  @Override
  public String triggerType() {
    return "opcda";
  }
}
