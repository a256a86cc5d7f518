package io.millrace.ejb.engine;

import io.millrace.batch.BatchStepRunner;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.run.Engine;
import io.millrace.ejb.journal.PostgresJournal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;

/** Makes the plain-Java engine available for injection. */
@ApplicationScoped
public class EngineParts {
  private final NodeCatalog catalog = NodeCatalog.installed();

  @Produces
  NodeCatalog catalog() {
    return catalog;
  }

  @Produces
  Engine engine(PostgresJournal journal, FaultTolerantRetries retries, BeanServices services) {
    return new Engine(journal, new BatchStepRunner(), retries, services, Clock.systemUTC());
  }
}
