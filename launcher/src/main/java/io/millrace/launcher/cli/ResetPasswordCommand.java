package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "reset-password",
    description = "Gives the user admin a new password, whether or not the server runs.",
    showDefaultValues = true,
    footer =
        "%nThe password is made up and printed. It also enables admin again, and restores its role.")
final class ResetPasswordCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private DataOption data;

  @Override
  public Integer call() throws IOException {
    if (!Files.exists(data.folder().resolve("ports.properties"))) {
      throw new LaunchException(
          data.folder()
              + " is not the data folder of a Millrace, or not yours. Name it with --data.");
    }
    // The server takes this file before it checks any password, and deletes it.
    Path request = data.folder().resolve("reset-password");
    String password = PrivateFiles.newSecret();
    PrivateFiles.writeForFolderOwner(request, password);
    spec.commandLine()
        .getOut()
        .println(
            "Sign in as admin with the password %s (shown only this once)".formatted(password));
    return ExitCode.OK;
  }
}
