package io.millrace.nodes.omron;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "omron.write",
    title = "Omron Write",
    group = "Devices",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true,
    movesMachine = true)
@Doc("Runs a write function of a writable Omron connection. The write goes on the wire once.")
@Example(
    title = "A setpoint from the input",
    config =
        """
        {"connectionId": "kiln-1", "functionId": "setpoint", "params": {"values": ["{{ target }}"]}}""",
    input =
        """
        {"target": 230.5}""")
public final class OmronWrite extends FunctionNode {}
