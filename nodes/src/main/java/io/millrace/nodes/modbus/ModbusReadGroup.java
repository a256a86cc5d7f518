package io.millrace.nodes.modbus;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.ReadGroupNode;

@NodeType(
    id = "modbus.readGroup",
    title = "Modbus Read Group",
    group = "Devices",
    effect = Effect.READS)
@Doc("Runs several read functions of a Modbus connection, and joins ranges that touch or overlap.")
@Example(
    title = "Every point of an oven",
    config =
        """
        {"connectionId": "oven-1", "readAll": true}""")
public final class ModbusReadGroup extends ReadGroupNode {}
