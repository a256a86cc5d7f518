package io.millrace.nodes.s7;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "s7.write",
    title = "S7 Write",
    group = "Devices",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true,
    movesMachine = true)
@Doc("Runs a write function of a writable Siemens S7 connection. The write goes on the wire once.")
@Example(
    title = "A lot number from the input",
    config =
        """
        {"connectionId": "press-1", "functionId": "lot", "params": {"value": "{{ lot }}"}}""",
    input =
        """
        {"lot": "LOT7"}""")
public final class S7Write extends FunctionNode {}
