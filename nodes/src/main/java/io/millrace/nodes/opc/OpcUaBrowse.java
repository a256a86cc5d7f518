package io.millrace.nodes.opc;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "opcua.browse", title = "OPC UA Browse", group = "Devices", effect = Effect.READS)
@Doc("Runs a browse function of an OPC UA connection, which lists the server's nodes.")
@Example(
    title = "A saved browse",
    config =
        """
    {"connectionId": "line-1", "functionId": "tags"}""")
public final class OpcUaBrowse extends FunctionNode {}
