package io.millrace.nodes.sql;

import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Services;
import io.millrace.nodes.credential.Credential;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import org.postgresql.ds.PGSimpleDataSource;

/** Opens the databases that workflows may use, and keeps them out of those that they may not. */
final class Databases {
  /** These run inside the server's process, where SQL can read its files and call its classes. */
  private static final Set<String> EMBEDDED = Set.of("H2", "Apache Derby", "HSQL Database Engine");

  /** Asks the database rather than going by the name, since a data source can have many names. */
  private static final String REACHES_MILLRACE =
      """
      select exists (
        select from pg_catalog.pg_class
        where relname = 'credential_access'
          and pg_catalog.has_table_privilege(oid, 'select, insert, update, delete')
          and exists (
            select from pg_catalog.pg_attribute where attrelid = pg_class.oid and attname = 'execution_id'))
      """;

  private Databases() {}

  static Connection open(Credential.Postgresql database, Duration timeLeft) throws SQLException {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setServerNames(new String[] {database.host()});
    source.setPortNumbers(new int[] {database.port()});
    source.setDatabaseName(database.database());
    source.setUser(database.username());
    Secret password = database.password();
    // Never absent, or the driver would try the password file of the account that runs the server.
    source.setPassword(password == null ? "" : password.reveal());
    source.setSslMode(ConfigBinder.nameOf(database.sslMode()));
    if (database.sslMode() == Credential.Postgresql.SslMode.VERIFY_FULL) {
      source.setSslfactory("org.postgresql.ssl.DefaultJavaSSLFactory");
    }
    source.setApplicationName("Millrace");
    int seconds = wholeSeconds(timeLeft);
    source.setConnectTimeout(Math.min(seconds, 10));
    source.setSocketTimeout(seconds + 2);
    return source.getConnection();
  }

  static Connection open(JndiName name, Services services) throws SQLException {
    return services
        .service(DataSources.class)
        .find(name)
        .orElseThrow(
            () ->
                new NodeFailure(
                    ErrorCode.CONFIG_ERROR, "The server has no data source '%s'".formatted(name)))
        .getConnection();
  }

  static void checkOpenToWorkflows(Connection connection) throws SQLException {
    if (EMBEDDED.contains(connection.getMetaData().getDatabaseProductName())) {
      throw closed("A database engine inside the application server");
    }
    if (isPostgresql(connection)) {
      try (PreparedStatement query = connection.prepareStatement(REACHES_MILLRACE);
          ResultSet answer = query.executeQuery()) {
        if (answer.next() && answer.getBoolean(1)) {
          throw closed("Millrace's own database");
        }
      }
    }
  }

  /** The driver cannot cancel a later fetch of rows, nor anything once this server has died. */
  static void limitTime(Connection connection, Duration timeLeft) throws SQLException {
    if (isPostgresql(connection)) {
      try (PreparedStatement limit =
          connection.prepareStatement("select set_config('statement_timeout', ?, true)")) {
        limit.setString(1, wholeSeconds(timeLeft) + "s");
        limit.execute();
      }
    }
  }

  static boolean isPostgresql(Connection connection) throws SQLException {
    return connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
  }

  /** Rounded up, so that the node's own timeout comes first. */
  static int wholeSeconds(Duration time) {
    return (int) Math.max(1, Math.min(time.toSeconds() + 1, Duration.ofDays(7).toSeconds()));
  }

  private static NodeFailure closed(String what) {
    return new NodeFailure(ErrorCode.PERMISSION_ERROR, what + " is not open to workflows");
  }
}
