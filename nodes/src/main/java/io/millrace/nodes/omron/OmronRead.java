package io.millrace.nodes.omron;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "omron.read", title = "Omron Read", group = "Devices", effect = Effect.READS)
@Doc(
    "Reads points of an Omron PLC. Each has its `values` under `data.results`, or an `error` if the PLC refused it.")
@Example(
    title = "A kiln's zones",
    config =
        """
        {"connectionId": "kiln-1", "functionId": "zones"}""")
public final class OmronRead extends FunctionNode {}
