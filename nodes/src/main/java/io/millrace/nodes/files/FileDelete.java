package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "file.delete",
    title = "File Delete",
    group = "Files",
    effect = Effect.REPEATABLE_WRITE)
@Doc("Deletes one file in a local folder.")
@Example(
    title = "A file from a listing",
    config =
        """
        {"connectionId": "drop-folder", "functionId": "delete",
         "params": {"fileName": "{{ path }}"}}""",
    input =
        """
        {"path": "inbound/lots.csv"}""")
public final class FileDelete extends FunctionNode {}
