package io.millrace.launcher.backup;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.database.Migrations;
import io.millrace.launcher.database.Sql;
import io.millrace.launcher.process.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.postgresql.PGConnection;

/**
 * Puts a backup into a database in one transaction, with the schema that it had. The next start
 * migrates that, as after any upgrade.
 *
 * @param givenKeys those of a key file that the user named
 */
public record Restore(BackupFile backup, Path data, SecretKeys givenKeys) {
  private static final Duration DISCONNECT_LIMIT = Duration.ofSeconds(5);
  private static final String OTHER_SESSIONS =
      """
      select pid from pg_stat_activity
      where datname = current_database() and usename = current_user
        and backend_type = 'client backend' and pid <> pg_backend_pid()
      """;

  /** What is done with the restored rows before they are committed. */
  public interface Finish {
    List<String> run(Connection database) throws SQLException;
  }

  /** The keys that the backup's secrets need, and that the data folder would not have. */
  public List<String> missingKeys() throws IOException {
    return keys().missingOf(backup.manifest().keyIds());
  }

  /** Gives the remarks of {@code finish}. */
  public List<String> into(Connection database, boolean overwrite, Finish finish)
      throws IOException, SQLException, InterruptedException {
    requireUnused(database);
    database.setAutoCommit(false);
    Catalog catalog = new Catalog(database);
    if (!catalog.isEmpty() && !overwrite) {
      throw new LaunchException(
          "the database holds data already, and nothing was changed. To replace all of it, add --overwrite.");
    }
    Sql.run(database, List.of("set local check_function_bodies = off"));
    Sql.run(database, catalog.dropping());
    Sql.run(database, backup.manifest().beforeRows());
    for (Manifest.Table table : backup.manifest().tables()) {
      load(database, table);
    }
    Sql.run(database, backup.manifest().afterRows());
    if (Migrations.applied(database).versions().isEmpty()) {
      throw new LaunchException(
          "the backup has its tables in another schema, and nothing was changed. Name it with currentSchema in MILLRACE_DB_URL.");
    }
    List<String> remarks = finish.run(database);
    writeFiles();
    database.commit();
    return remarks;
  }

  private static void requireUnused(Connection database) throws IOException, InterruptedException {
    Processes.Check alone =
        () -> {
          try {
            return Sql.column(database, OTHER_SESSIONS).isEmpty();
          } catch (SQLException e) {
            throw new IOException(e);
          }
        };
    if (!Processes.await(DISCONNECT_LIMIT, alone)) {
      throw new LaunchException(
          "the database is in use, and nothing was changed. Stop every Millrace that runs on it.");
    }
  }

  private void load(Connection database, Manifest.Table table) throws IOException, SQLException {
    try (InputStream rows = backup.read(table.entry())) {
      long loaded =
          database
              .unwrap(PGConnection.class)
              .getCopyAPI()
              .copyIn("copy " + table.name() + " from stdin", rows);
      if (loaded != table.rows()) {
        throw new LaunchException(
            "the backup has %d of the %d rows of %s, and nothing was changed."
                .formatted(loaded, table.rows(), table.name()));
      }
    }
    Sql.run(database, List.of("analyze " + table.name()));
  }

  /** Keys are only ever added, since other backups may need those that are there. */
  private void writeFiles() throws IOException {
    SecretKeys keys = keys();
    if (!keys.equals(SecretKeys.read(data.resolve(SecretKeys.FILE)))) {
      keys.write(data.resolve(SecretKeys.FILE));
    }
    for (String name : backup.manifest().files()) {
      if (!name.equals(SecretKeys.FILE)) {
        Path file = data.resolve(name);
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream content = backup.read(name)) {
          Files.copy(content, file, REPLACE_EXISTING);
        }
      }
    }
  }

  private SecretKeys keys() throws IOException {
    return SecretKeys.read(data.resolve(SecretKeys.FILE))
        .followedBy(givenKeys)
        .followedBy(backup.keys());
  }
}
