package io.millrace.ejb.group;

import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.container.Invocations;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.users.Grants;
import io.millrace.ejb.workflows.LiveWorkflows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Makes what was changed on another instance count on this one. */
@ApplicationScoped
public class Changes {
  private static final Logger LOG = Logger.getLogger(Changes.class.getName());
  private static final Duration PAUSE = Duration.ofMillis(500);

  /** Each write gives its row the id of its transaction, so a table's stamp changes with it. */
  private static final String STAMP =
      "(select count(*) || ':' || coalesce(sum(xmin::text::bigint), 0) from %s)";

  private static final String STAMPS =
      "select %s, %s, %s || ' ' || %s"
          .formatted(
              Stream.of("connection", "workflow", "account", "token")
                  .map(STAMP::formatted)
                  .toArray());

  private record Stamps(String connections, String workflows, String access) {}

  @Inject private Sql sql;
  @Inject private Membership membership;
  @Inject private Timers timers;
  @Inject private Invocations invocations;
  @Inject private ConnectionEditor connections;
  @Inject private LiveWorkflows live;
  @Inject private Grants grants;

  private volatile Stamps seen = new Stamps("", "", "");
  private volatile boolean watching;

  void start(@Observes Grouped grouped) {
    watching = true;
    timers.every(PAUSE, this::catchUp);
  }

  /**
   * For a caller that must see what has just been changed elsewhere. It does nothing on a single
   * instance, and leaves things as they are while the database is away.
   */
  public void catchUp() {
    if (watching && membership.isSure()) {
      invocations.withoutTransaction(this::reloadIfChanged);
    }
  }

  private void reloadIfChanged() {
    try {
      if (!read().equals(seen)) {
        reload();
      }
    } catch (RuntimeException e) {
      LOG.log(
          Database.isAway(e) ? Level.FINE : Level.WARNING,
          "Changes on other instances cannot be seen",
          e);
    }
  }

  private synchronized void reload() {
    Stamps now = read();
    if (!now.access().equals(seen.access())) {
      grants.forget();
    }
    if (!now.connections().equals(seen.connections())) {
      connections.refresh();
    }
    if (!now.workflows().equals(seen.workflows())) {
      live.refresh();
    }
    seen = now;
  }

  private Stamps read() {
    return sql.query(
            STAMPS, row -> new Stamps(row.getString(1), row.getString(2), row.getString(3)))
        .get(0);
  }
}
