package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "smb.list", title = "SMB List", group = "Files", effect = Effect.READS)
@Doc("Lists files and folders on an SMB share.")
@Example(
    title = "New CSV files",
    config =
        """
        {"connectionId": "plant-share", "functionId": "list",
         "params": {"path": "inbound", "pattern": "*.csv"}}""")
public final class SmbList extends FunctionNode {}
