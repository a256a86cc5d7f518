package io.millrace.nodes.opc;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "opcua.write",
    title = "OPC UA Write",
    group = "Devices",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true,
    movesMachine = true)
@Doc("Runs a write function of a writable OPC UA connection. The write goes on the wire once.")
@Example(
    title = "A setpoint from the input",
    config =
        """
    {"connectionId": "line-1", "functionId": "setpoint", "params": {"value": "{{ target }}"}}""",
    input =
        """
    {"target": 180}""")
public final class OpcUaWrite extends FunctionNode {}
