package io.millrace.nodes.modbus;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "modbus.read", title = "Modbus Read", group = "Devices", effect = Effect.READS)
@Doc("Runs a read function of a Modbus connection. Its `data` is always an array.")
@Example(
    title = "An oven's temperature",
    config =
        """
        {"connectionId": "oven-1", "functionId": "temp"}""")
public final class ModbusRead extends FunctionNode {}
