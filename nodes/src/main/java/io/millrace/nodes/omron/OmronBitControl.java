package io.millrace.nodes.omron;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "omron.bitControl",
    title = "Omron Bit Control",
    group = "Devices",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true,
    movesMachine = true)
@Doc(
    "Sets, resets, toggles or releases one bit on a writable Omron connection. The write goes on the wire once.")
@Example(
    title = "Start a fan",
    config =
        """
        {"connectionId": "kiln-1", "functionId": "fan", "params": {"action": "Set"}}""")
public final class OmronBitControl extends FunctionNode {}
