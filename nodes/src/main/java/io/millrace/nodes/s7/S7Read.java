package io.millrace.nodes.s7;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "s7.read", title = "S7 Read", group = "Devices", effect = Effect.READS)
@Doc(
    "Runs a read function of a Siemens S7 connection. Each value is at `data.dataPoints.NAME.value`.")
@Example(
    title = "A press's readings",
    config =
        """
        {"connectionId": "press-1", "functionId": "readings"}""")
public final class S7Read extends FunctionNode {}
