package io.millrace.core.run;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.WriteDecision;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What the journal says of one node and loop item that has not yet given a result. */
final class Trail {
  private int retries;
  private int retriesBySettings;
  private long retryAt;
  private boolean writeInDoubt;
  private Entry.@Nullable Resume decision;

  void follow(Entry entry) {
    if (entry instanceof Entry.Write) {
      writeInDoubt = true;
    } else if (entry instanceof Entry.Retry retry) {
      writeInDoubt = false;
      retries++;
      retriesBySettings = retry.byPolicy() ? 0 : retriesBySettings + 1;
      retryAt = retry.until();
    } else if (entry instanceof Step step) {
      writeInDoubt = step.error() != null && step.error().code() == ErrorCode.OUTCOME_UNKNOWN;
      decision = null;
    } else if (entry instanceof Entry.Resume resume) {
      retries = 0;
      retriesBySettings = 0;
      decision = resume.write() == null ? null : resume;
      writeInDoubt = writeInDoubt && decision == null;
    }
  }

  void withdrawApproval() {
    if (!skipsWrite()) {
      decision = null;
    }
  }

  int retries() {
    return retries;
  }

  /** Those since the run last came out of the queue. */
  int retriesBySettings() {
    return retriesBySettings;
  }

  long retryAt() {
    return retryAt;
  }

  /** Whether a write was begun, and nothing says how it ended. */
  boolean writeInDoubt() {
    return writeInDoubt;
  }

  boolean skipsWrite() {
    return decision != null && decision.write() == WriteDecision.SKIP;
  }

  /** When a person said to send the write. */
  OptionalLong approvedAt() {
    return decision == null ? OptionalLong.empty() : OptionalLong.of(decision.at());
  }
}
