package io.millrace.nodes.opc;

import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.WrongTypeMessage;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;

@NodeType(id = "opcua_trigger", title = "OPC UA Trigger", group = "Triggers")
@Doc(
    "Starts a run when nodes of an OPC UA subscribe function change. The changes of 100 ms make one run, whose `values` has the latest of each.")
@Example(
    title = "A temperature has changed",
    config =
        """
    {"connectionId": "line-1", "functionId": "watch"}""",
    input = OpcUaTrigger.CHANGE,
    output = OpcUaTrigger.CHANGE)
public final class OpcUaTrigger extends ItemTrigger<OpcUaTrigger.Config> {
  static final String CHANGE =
      """
      {"type": "opcua_trigger", "connectionId": "line-1", "functionId": "watch", "values": [{"nodeId": "ns=2;s=Oven.Temperature", "value": 78.5, "quality": 0, "status": "Good", "timestamp": 1704067200000}]}""";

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
      return "OPC UA";
    }
  }

  @Override
  public String triggerType() {
    return "opcua";
  }
}
