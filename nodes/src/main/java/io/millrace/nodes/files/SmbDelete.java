package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "smb.delete",
    title = "SMB Delete",
    group = "Files",
    effect = Effect.REPEATABLE_WRITE)
@Doc("Deletes one file on an SMB share.")
@Example(
    title = "A file from a listing",
    config =
        """
        {"connectionId": "plant-share", "functionId": "delete",
         "params": {"fileName": "{{ path }}"}}""",
    input =
        """
        {"path": "inbound/lots.csv"}""")
public final class SmbDelete extends FunctionNode {}
