package io.millrace.ejb.journal;

import io.millrace.core.journal.JournalException;
import io.millrace.ejb.support.Database;
import org.jspecify.annotations.Nullable;

/** Says what a failed write to the journal means for the run that made it. */
final class JournalFaults {
  private JournalFaults() {}

  static JournalException of(Throwable failure) {
    if (failure instanceof JournalException known) {
      return known;
    }
    // Data errors, broken constraints and exceeded limits. Anything else may pass.
    boolean hopeless = Database.stateOf(failure).matches("(22|23|54).*");
    return hopeless
        ? new JournalException(
            JournalException.Reason.REJECTED,
            "The database refused it with SQLSTATE " + Database.stateOf(failure),
            failure)
        : unavailable(failure);
  }

  static JournalException unavailable(@Nullable Throwable cause) {
    return new JournalException(
        JournalException.Reason.UNAVAILABLE, "The database cannot be reached", cause);
  }

  static JournalException superseded() {
    return new JournalException(
        JournalException.Reason.SUPERSEDED, "The run has been taken further elsewhere", null);
  }
}
