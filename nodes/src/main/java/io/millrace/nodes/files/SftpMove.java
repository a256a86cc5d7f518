package io.millrace.nodes.files;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(id = "sftp.move", title = "SFTP Move", group = "Files", effect = Effect.REPEATABLE_WRITE)
@Doc("Moves or renames a file on an SFTP server.")
@Example(
    title = "Into the archive",
    config =
        """
        {"connectionId": "partner", "functionId": "move",
         "params": {"sourcePath": "{{ path }}", "destinationPath": "done/{{ name }}"}}""",
    input =
        """
        {"name": "lots.csv", "path": "inbound/lots.csv"}""")
public final class SftpMove extends FunctionNode {}
