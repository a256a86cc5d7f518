package io.millrace.nodes.omron;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "omron.readClock",
    title = "Omron Read Clock",
    group = "Devices",
    effect = Effect.READS)
@Doc(
    "Reads the clock of an Omron PLC. Its `data` has `timestamp` and `dayOfWeek`, where 0 is Sunday.")
@Example(
    title = "A kiln's time",
    config =
        """
        {"connectionId": "kiln-1", "functionId": "clock"}""")
public final class OmronReadClock extends FunctionNode {}
