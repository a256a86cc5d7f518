package io.millrace.ejb.monitoring;

import io.millrace.ejb.group.Membership;
import io.millrace.ejb.runs.Dispatcher;
import io.millrace.ejb.support.Database;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** Tells whether this server can take work now. */
@ApplicationScoped
public class Readiness {
  private static final int QUERY_TIMEOUT_SECONDS = 3;

  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  @Inject private Dispatcher dispatcher;
  @Inject private Membership membership;

  public boolean takesRuns() {
    return !dispatcher.isStopping() && membership.isSure();
  }

  public boolean databaseAnswers() {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(QUERY_TIMEOUT_SECONDS);
      return statement.execute("SELECT 1");
    } catch (SQLException away) {
      return false;
    }
  }
}
