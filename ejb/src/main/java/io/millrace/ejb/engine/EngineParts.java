package io.millrace.ejb.engine;

import io.millrace.batch.BatchStepRunner;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.run.Engine;
import io.millrace.core.run.RunLimits;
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
    return new Engine(journal, new BatchStepRunner(), retries, services, Clock.systemUTC(), limits);
  }
}
