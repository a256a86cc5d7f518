package io.millrace.ejb.runs;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import org.jspecify.annotations.Nullable;

/** Commits a run by itself, whatever becomes of the caller's transaction. */
@ApplicationScoped
public class SeparateRuns {
  @Inject private Runs runs;

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public Runs.Accepted start(Admission admission, @Nullable String eventKey) {
    return runs.startInTransaction(admission, eventKey);
  }
}
