package io.millrace.ejb.journal;

import org.jspecify.annotations.Nullable;

/**
 * Under whose lease a run's commits are made. None is stored once that lease is gone.
 *
 * @param kept false for a new run that is queued for any instance to claim
 * @param forLead whether only the lead may claim it
 */
public record Custody(long epoch, boolean kept, boolean forLead) {
  /** Of a stored run, whose first commit has settled who may claim it. */
  public static Custody under(long epoch) {
    return new Custody(epoch, true, true);
  }

  @Nullable Long owner() {
    return kept ? epoch : null;
  }
}
