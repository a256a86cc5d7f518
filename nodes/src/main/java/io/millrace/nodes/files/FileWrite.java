package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "file.write",
    title = "File Write",
    group = "Files",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true)
@Doc("Writes a whole file in a local folder, or appends to one. Only an append is never repeated.")
@Example(
    title = "A report",
    config =
        """
        {"connectionId": "drop-folder", "functionId": "write",
         "params": {"fileName": "out/orders.csv", "data": "{{ data.csv }}"}}""",
    input =
        """
        {"data": {"csv": "id,qty"}}""")
public final class FileWrite extends FunctionNode {}
