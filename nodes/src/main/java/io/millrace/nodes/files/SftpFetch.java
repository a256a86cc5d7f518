package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "sftp.fetch", title = "SFTP Fetch", group = "Files", effect = Effect.READS)
@Doc("Reads a file on an SFTP server, by its path or by a pattern.")
@Example(
    title = "A file from a listing",
    config =
        """
        {"connectionId": "partner", "functionId": "fetch",
         "params": {"fileName": "{{ path }}"}}""",
    input =
        """
        {"path": "inbound/lots.csv"}""")
public final class SftpFetch extends FunctionNode {}
