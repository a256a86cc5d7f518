package io.millrace.ejb.audit;

import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Deletes entries of the audit log that are older than the admin wants to keep. */
@ApplicationScoped
public class AuditRetention {
  private static final int BATCH = 5000;

  @Inject
  @ConfigProperty(name = "millrace.audit.days", defaultValue = "365")
  private int days;

  @Inject private AuditLog log;
  @Inject private Timers timers;

  public int days() {
    return days;
  }

  void start(@Observes Started started) {
    if (days > 0) {
      timers.at(Instant.now(), this::prune);
      timers.every(Duration.ofHours(1), this::prune);
    }
  }

  private void prune() {
    Instant oldest = Instant.now().minus(Duration.ofDays(days));
    int deleted;
    do {
      deleted = log.deleteBefore(oldest, BATCH);
    } while (deleted == BATCH);
  }
}
