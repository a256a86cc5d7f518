package io.millrace.nodes.opc;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "opcda.read", title = "OPC DA Read", group = "Devices", effect = Effect.READS)
@Doc(
    "Runs a read function of an OPC DA connection. Its `data.values` has each of the items with its value, quality and time.")
@Example(
    title = "A saved read",
    config =
        """
    {"connectionId": "line-1", "functionId": "temperatures"}""")
public final class OpcDaRead extends FunctionNode {}
