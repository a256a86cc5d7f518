package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "sftp.list", title = "SFTP List", group = "Files", effect = Effect.READS)
@Doc("Lists files and folders on an SFTP server.")
@Example(
    title = "New CSV files",
    config =
        """
        {"connectionId": "partner", "functionId": "list",
         "params": {"path": "inbound", "pattern": "*.csv"}}""")
public final class SftpList extends FunctionNode {}
