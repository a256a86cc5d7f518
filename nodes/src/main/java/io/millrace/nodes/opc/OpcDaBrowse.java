package io.millrace.nodes.opc;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "opcda.browse", title = "OPC DA Browse", group = "Devices", effect = Effect.READS)
@Doc("Runs a browse function of an OPC DA connection, which lists the server's items.")
@Example(
    title = "A saved browse",
    config =
        """
    {"connectionId": "line-1", "functionId": "tags"}""")
public final class OpcDaBrowse extends FunctionNode {}
