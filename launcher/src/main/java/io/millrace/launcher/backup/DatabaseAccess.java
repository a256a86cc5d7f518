package io.millrace.launcher.backup;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.database.Database;
import io.millrace.launcher.database.EmbeddedPostgres;
import io.millrace.launcher.database.Sql;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.files.Platform;
import io.millrace.launcher.files.PrivateFiles;
import io.millrace.launcher.process.Ports;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A connection to an instance's database. An embedded one that is not running is started for it.
 */
public final class DatabaseAccess implements AutoCloseable {
  private static final List<String> UNHURRIED_AND_PORTABLE =
      List.of(
          "set statement_timeout = 0",
          "set idle_in_transaction_session_timeout = 0",
          "set intervalstyle = postgres",
          "set extra_float_digits = 3");

  private final Installation installation;
  private final Path data;
  private final Optional<Database> outside;
  private final PrintStream out;

  private @Nullable DataFolder claimed;
  private @Nullable EmbeddedPostgres started;
  private @Nullable Connection connection;

  public DatabaseAccess(
      Installation installation, Path data, Map<String, String> environment, PrintStream out)
      throws IOException {
    this.installation = installation;
    this.data = data;
    this.outside = Database.outside(environment);
    this.out = out;
    Optional<String> used =
        PrivateFiles.read(data.resolve("first-user")).filter(name -> name.startsWith("jdbc:"));
    if (outside.isEmpty() && used.isPresent()) {
      throw new LaunchException(
          "%s belongs to the database %s. Set MILLRACE_DB_URL as for start."
              .formatted(data, used.get()));
    }
  }

  /** Whether or not the instance runs. */
  public Connection forReading() throws IOException, SQLException, InterruptedException {
    if (outside.isPresent()) {
      return connect(outside.get());
    }
    if (!Files.isDirectory(data.resolve("postgres"))) {
      throw new LaunchException(
          data + " is not the data folder of a Millrace, or not yours. Name it with --data.");
    }
    Optional<Database> running = EmbeddedPostgres.runningIn(data);
    return connect(running.isPresent() ? running.get() : startEmbedded(claim()));
  }

  /** Keeps the instance from starting meanwhile, and fails if it runs. */
  public Connection forWriting() throws IOException, SQLException, InterruptedException {
    DataFolder folder = claim();
    return connect(outside.isPresent() ? outside.get() : startEmbedded(folder));
  }

  private DataFolder claim() throws IOException {
    // Files that root left there would keep the owner's next start from working.
    if (Files.exists(data) && !Platform.WINDOWS) {
      String owner = Files.getOwner(data).getName();
      if (!owner.equals(System.getProperty("user.name"))) {
        throw new LaunchException(
            "%s belongs to %s. Run this command as that user.".formatted(data, owner));
      }
    }
    claimed = DataFolder.claim(data);
    return claimed;
  }

  private Database startEmbedded(DataFolder folder) throws IOException, InterruptedException {
    EmbeddedPostgres postgres = new EmbeddedPostgres(folder, installation.postgres(), out);
    postgres.stop();
    // Not its usual port, where a server that outlived its launcher would find it.
    Database database =
        postgres.prepare(
            new Ports(folder.resolve("ports.properties"), 0).reserve("postgres-offline"));
    started = postgres;
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stopOnSignal(postgres)));
    postgres.start();
    return database;
  }

  private void stopOnSignal(EmbeddedPostgres postgres) {
    try {
      postgres.stop();
    } catch (IOException | InterruptedException e) {
      out.println("PostgreSQL did not stop: " + e);
    }
  }

  private Connection connect(Database database) throws SQLException {
    Optional<String> problem = database.problem();
    if (problem.isPresent()) {
      throw new LaunchException("cannot use the database " + database + ": " + problem.get());
    }
    connection = database.connect();
    connection.setNetworkTimeout(Runnable::run, 0);
    Sql.run(connection, UNHURRIED_AND_PORTABLE);
    return connection;
  }

  /** What is not committed is undone. */
  @Override
  public void close() throws IOException, SQLException {
    try (DataFolder unused = claimed) {
      if (connection != null) {
        connection.close();
      }
      if (started != null) {
        started.stop();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while stopping PostgreSQL", e);
    }
  }
}
