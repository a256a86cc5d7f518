package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "file.fetch", title = "File Fetch", group = "Files", effect = Effect.READS)
@Doc("Reads a file in a local folder, by its path or by a pattern.")
@Example(
    title = "A file from a listing",
    config =
        """
        {"connectionId": "drop-folder", "functionId": "fetch",
         "params": {"fileName": "{{ path }}"}}""",
    input =
        """
        {"path": "inbound/lots.csv"}""")
public final class FileFetch extends FunctionNode {}
