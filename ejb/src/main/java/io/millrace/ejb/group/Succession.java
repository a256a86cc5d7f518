package io.millrace.ejb.group;

import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.ejb.mqtt.StoredMetrics;
import io.millrace.ejb.runs.Dispatcher;
import io.millrace.ejb.runs.Recovery;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.workflows.LiveWorkflows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Has this instance follow its lease: take up the lead's work, put it down, and let go of runs. */
@ApplicationScoped
public class Succession {
  private static final Logger LOG = Logger.getLogger(Succession.class.getName());

  @Inject private Membership membership;
  @Inject private LiveWorkflows live;
  @Inject private ConnectionRegistry connections;
  @Inject private Dispatcher dispatcher;
  @Inject private Recovery recovery;
  @Inject private StoredMetrics edgeNodes;
  @Inject private Threads threads;
  @Inject private Event<Grouped> grouped;

  private @Nullable ScheduledExecutorService watcher;
  private long epoch;
  private List<Long> members = List.of();
  private boolean leading;

  /** Not on a timer, whose threads may all be waiting for the database. */
  public synchronized void start() {
    epoch = membership.epoch();
    if (membership.isGrouped()) {
      grouped.fire(new Grouped());
      membership.offerToLead(true);
    } else {
      leading = true;
      live.lead(Duration.ZERO);
    }
    watcher = Executors.newSingleThreadScheduledExecutor(threads.named("succession"));
    long pause = Grouped.POLL.toMillis();
    var unused = watcher.scheduleWithFixedDelay(this::follow, pause, pause, TimeUnit.MILLISECONDS);
  }

  public void stop() {
    membership.offerToLead(false);
    if (watcher != null) {
      watcher.shutdown();
    }
  }

  private synchronized void follow() {
    try {
      followMembers();
      boolean leads = membership.surelyLeads();
      if (leads && !leading) {
        stepUp();
      } else if (leading && !leads) {
        stepDown();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // Thrown on, it would end the watch for good.
      LOG.log(Database.isAway(e) ? Level.FINE : Level.WARNING, "Could not follow the lease", e);
    }
  }

  private void followMembers() {
    long current = membership.epoch();
    List<Long> present = membership.epochs();
    if (current != epoch) {
      dispatcher.letGoOfAllBut(current);
    }
    if (current != epoch || !present.equals(members)) {
      recovery.sweepSoon();
    }
    epoch = current;
    members = present;
  }

  private void stepUp() {
    leading = true;
    // The lead before may have been silent for a lease, and was evicted within moments of that.
    live.lead(membership.leaseLength().multipliedBy(2));
    LOG.info("This instance now leads");
    edgeNodes.takeOver();
  }

  private void stepDown() {
    LOG.warning("This instance is no longer sure to lead, and closes its device links");
    connections.closeLinks();
    live.stopLeading();
    leading = false;
  }
}
