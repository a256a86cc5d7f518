package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "smb.fetch", title = "SMB Fetch", group = "Files", effect = Effect.READS)
@Doc("Reads a file on an SMB share, by its path or by a pattern.")
@Example(
    title = "A file from a listing",
    config =
        """
        {"connectionId": "plant-share", "functionId": "fetch",
         "params": {"fileName": "{{ path }}"}}""",
    input =
        """
        {"path": "inbound/lots.csv"}""")
public final class SmbFetch extends FunctionNode {}
