package io.millrace.ejb.runs;

import io.millrace.ejb.container.SeparateTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Commits a run by itself, whatever becomes of the caller's transaction. */
@ApplicationScoped
public class SeparateRuns {
  @Inject private Runs runs;

  @SeparateTransaction
  public Runs.Accepted start(Admission admission, @Nullable String eventKey) {
    return runs.startInTransaction(admission, eventKey);
  }
}
