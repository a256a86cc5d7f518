package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "file.list", title = "File List", group = "Files", effect = Effect.READS)
@Doc("Lists files and folders in a local folder.")
@Example(
    title = "New CSV files",
    config =
        """
        {"connectionId": "drop-folder", "functionId": "list",
         "params": {"path": "inbound", "pattern": "*.csv"}}""")
public final class FileList extends FunctionNode {}
