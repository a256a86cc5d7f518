package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.backup.BackupFile;
import io.millrace.launcher.backup.DatabaseAccess;
import io.millrace.launcher.backup.Manifest;
import io.millrace.launcher.backup.Restore;
import io.millrace.launcher.backup.Safeguards;
import io.millrace.launcher.backup.SecretKeys;
import io.millrace.launcher.database.Migrations;
import io.millrace.launcher.files.Installation;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    description = "Puts a backup into an instance that is stopped, or into a new data folder.",
    showDefaultValues = true,
    sortOptions = false,
    footer = BackupCommand.DATABASE_HELP)
final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A backup of this or an earlier release.")
  private Path file;

  @Mixin private DataOption data;

  @Option(names = "--overwrite", description = "Replaces all that the database holds.")
  private boolean overwrite;

  @Option(
      names = "--secret-key",
      paramLabel = "FILE",
      description = "A copy of secret.key, if neither the backup nor the folder has it.")
  private @Nullable Path keyFile;

  @Option(
      names = "--without-key",
      description = "Goes on although the key is lost. Secrets must then be entered again.")
  private boolean withoutKey;

  @Option(
      names = "--exact",
      description =
          "Holds no write back and pauses nothing. Only if the instance was stopped before the backup, and has not run since.")
  private boolean exact;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    if (keyFile != null && !Files.isRegularFile(keyFile)) {
      throw new LaunchException("the key file " + keyFile + " does not exist.");
    }
    Installation installation = Installation.current();
    PrintStream progress = System.out;
    try (BackupFile backup = BackupFile.open(file);
        DatabaseAccess database =
            new DatabaseAccess(installation, data.folder(), System.getenv(), progress)) {
      Manifest manifest = backup.manifest();
      Migrations.inEar(installation.ear())
          .requireKnown(new Migrations(manifest.migrations()), file.toString());
      Restore restore =
          new Restore(
              backup,
              data.folder(),
              keyFile == null ? new SecretKeys(Map.of()) : SecretKeys.read(keyFile));
      List<String> missing = restore.missingKeys();
      if (!missing.isEmpty() && !withoutKey) {
        throw new LaunchException(
            "the backup's secrets need the key %s, and nothing was changed. Name a copy of secret.key with --secret-key; if it is lost, add --without-key."
                .formatted(String.join(" and ", missing)));
      }
      List<String> remarks =
          restore.into(
              database.forWriting(),
              overwrite,
              restored -> exact ? List.of() : Safeguards.apply(restored, manifest));
      PrintWriter out = spec.commandLine().getOut();
      out.printf(
          "Restored %s, as of %s%n",
          manifest.summary(), Instant.parse(manifest.createdAt()).truncatedTo(ChronoUnit.SECONDS));
      remarks.stream().map(TextTable::oneLine).forEach(out::println);
    }
    return ExitCode.OK;
  }
}
