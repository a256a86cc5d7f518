package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.backup.Backup;
import io.millrace.launcher.backup.DatabaseAccess;
import io.millrace.launcher.backup.Manifest;
import io.millrace.launcher.files.Installation;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    description = "Writes a snapshot of the database and the plugins, also while Millrace runs.",
    showDefaultValues = true,
    sortOptions = false,
    footer = BackupCommand.DATABASE_HELP)
final class BackupCommand implements Callable<Integer> {
  static final String DATABASE_HELP =
      "%nFor an outside PostgreSQL, set MILLRACE_DB_URL, MILLRACE_DB_USER and MILLRACE_DB_PASSWORD as for start.";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The zip file to write.")
  private Path file;

  @Mixin private DataOption data;

  @Option(
      names = "--with-key",
      description = "Adds secret.key, so whoever has the file can read the stored secrets.")
  private boolean withKey;

  @Option(names = "--overwrite", description = "Replaces FILE, once the new one is whole.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null
        || Files.isDirectory(file)
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)) {
      throw new LaunchException(
          "cannot write " + file + ". Name a file in a folder that you can write to.");
    }
    if (Files.exists(file) && !overwrite) {
      throw new LaunchException(file + " exists. Choose another name, or add --overwrite.");
    }
    PrintStream progress = System.out;
    try (DatabaseAccess database =
        new DatabaseAccess(Installation.current(), data.folder(), System.getenv(), progress)) {
      Manifest written =
          new Backup(data.folder(), withKey, spec.commandLine().getErr()::println)
              .write(database.forReading(), file);
      spec.commandLine().getOut().printf("Backed up %s to %s%n", written.summary(), file);
    }
    return ExitCode.OK;
  }
}
