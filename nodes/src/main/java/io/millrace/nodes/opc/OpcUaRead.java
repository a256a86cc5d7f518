package io.millrace.nodes.opc;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "opcua.read", title = "OPC UA Read", group = "Devices", effect = Effect.READS)
@Doc(
    "Runs a read function of an OPC UA connection. Its `data.values` has each of the nodes with its value, quality and time.")
@Example(
    title = "A saved read",
    config =
        """
    {"connectionId": "line-1", "functionId": "temperatures"}""")
public final class OpcUaRead extends FunctionNode {}
