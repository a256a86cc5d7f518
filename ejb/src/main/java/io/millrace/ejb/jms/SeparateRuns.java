package io.millrace.ejb.jms;

import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;

/**
 * Commits each run by itself, ahead of the transaction that acknowledges its message. So the
 * database needs no XA, and a failure to store can be waited out while the message keeps its place.
 */
@ApplicationScoped
public class SeparateRuns {
  @Inject private Runs runs;

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public Runs.Accepted start(Admission admission, String eventKey) {
    return runs.startInTransaction(admission, eventKey);
  }
}
