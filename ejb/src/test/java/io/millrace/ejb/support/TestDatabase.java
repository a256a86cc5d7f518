package io.millrace.ejb.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** A real PostgreSQL with the schema, which the tests of this module share. It ends with them. */
public final class TestDatabase {
  private static EmbeddedPostgres postgres;

  private TestDatabase() {}

  /** Connections whose sessions have this application name. */
  public static synchronized DataSource sessionsCalled(String name) {
    if (postgres == null) {
      try {
        postgres =
            EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(Path.of("target/postgres").toAbsolutePath().toFile())
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setPGStartupWait(Duration.ofMinutes(5))
                .start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Flyway.configure().dataSource(postgres.getPostgresDatabase()).load().migrate();
    }
    return postgres.getPostgresDatabase(Map.of("ApplicationName", name));
  }

  /** Empties the tables of instances and runs. */
  public static Sql cleared() {
    Sql sql = Sql.on(sessionsCalled("test"));
    sql.update("delete from instance; delete from execution; delete from journal_page");
    return sql;
  }
}
