package io.millrace.ejb.connections;

import io.millrace.connector.pool.Health;
import io.millrace.connector.run.LinkOwner;
import io.millrace.ejb.group.LeadReport;
import io.millrace.ejb.group.Membership;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;

/** All links of a group are its lead's. */
@ApplicationScoped
public class LeadsLinks implements LinkOwner {
  @Inject private Membership membership;
  @Inject private LeadReport report;

  @Override
  public boolean isHere(Duration patience) {
    long end = System.nanoTime() + patience.toNanos();
    long epoch = membership.epoch();
    return membership.leads()
        && membership.confirm(
            epoch, () -> end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted());
  }

  @Override
  public Optional<Health> healthElsewhere(String connectionId) {
    return membership.leads() ? Optional.empty() : Optional.of(report.healthOf(connectionId));
  }
}
