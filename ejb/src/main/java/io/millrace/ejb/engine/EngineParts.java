package io.millrace.ejb.engine;

import io.millrace.batch.BatchStepRunner;
import io.millrace.core.journal.Journal;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.run.Engine;
import io.millrace.core.run.RunLimits;
import io.millrace.ejb.group.Lease;
import io.millrace.ejb.journal.Custody;
import io.millrace.ejb.journal.PostgresJournal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;
import org.eclipse.microprofile.config.Config;

/** Makes the plain-Java engine available for injection. */
@ApplicationScoped
public class EngineParts {
  private final NodeCatalog catalog = NodeCatalog.installed();

  @Produces
  NodeCatalog catalog() {
    return catalog;
  }

  @Produces
  Engine engine(
      PostgresJournal journal, FaultTolerantRetries retries, BeanServices services, Config config) {
    RunLimits limits =
        new RunLimits(
            config
                .getOptionalValue(RunLimits.OUTPUT_SETTING, Long.class)
                .orElse(RunLimits.DEFAULT.outputBytes()),
            config
                .getOptionalValue(RunLimits.LOOP_SETTING, Long.class)
                .orElse(RunLimits.DEFAULT.loopItems()));
    // Whoever starts a run gives it a journal of its own. This one has no lease, and stores
    // nothing.
    Journal none = journal.under(Custody.under(Lease.NONE));
    return new Engine(none, new BatchStepRunner(), retries, services, Clock.systemUTC(), limits);
  }
}
