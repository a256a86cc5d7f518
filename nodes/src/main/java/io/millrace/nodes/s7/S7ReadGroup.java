package io.millrace.nodes.s7;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.ReadGroupNode;

@NodeType(id = "s7.readGroup", title = "S7 Read Group", group = "Devices", effect = Effect.READS)
@Doc(
    "Runs several read functions of a Siemens S7 connection. Nearby points of one block or area share a request.")
@Example(
    title = "Every point of a press",
    config =
        """
        {"connectionId": "press-1", "readAll": true}""")
public final class S7ReadGroup extends ReadGroupNode {}
