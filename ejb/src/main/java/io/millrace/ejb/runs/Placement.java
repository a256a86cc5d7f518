package io.millrace.ejb.runs;

import io.millrace.core.node.Trigger;
import io.millrace.ejb.group.Lease;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.WorkflowVersion;
import io.millrace.nodes.connection.UsesConnection;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** Decides which instance gets a new run. A single instance keeps them all. */
@ApplicationScoped
public class Placement {
  @Inject private Membership membership;
  @Inject private Recovery recovery;

  /** Links are the lead's, and a limit on parallel runs holds only if one instance has them all. */
  static boolean needsLead(WorkflowVersion version) {
    return version.workflow().options().maxParallelRuns() != null
        || version.workflow().nodesConfiguredBy(Record.class).stream()
            .anyMatch(
                node ->
                    node.configured().config() instanceof UsesConnection
                        && !node.is(Trigger.class));
  }

  /** For a run whose caller does not wait. A schedule's stays here, so that it starts on time. */
  Custody ofQueued(Admission admission) {
    return place(admission, admission.plannedAt() != null);
  }

  Custody ofAwaited(Admission admission) {
    return place(admission, true);
  }

  static Refusal noLease() {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE, "This instance has lost its lease. Try again shortly");
  }

  private Custody place(Admission admission, boolean bestHere) {
    long epoch = membership.epoch();
    if (epoch == Lease.NONE) {
      throw noLease();
    }
    if (!membership.isGrouped()) {
      return Custody.under(epoch);
    }
    boolean forLead = needsLead(admission.version());
    return new Custody(epoch, forLead ? recovery.hasSweptAsLead(epoch) : bestHere, forLead);
  }
}
