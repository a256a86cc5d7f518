package io.millrace.core.journal;

import org.jspecify.annotations.Nullable;

/** A commit was not stored. */
public final class JournalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why not. */
  public enum Reason {
    /** The database cannot be reached. The commit may have been stored all the same. */
    UNAVAILABLE,
    /** Another has taken the run further, or has stored a run for the same event. */
    SUPERSEDED,
    /** The database will never take this commit. */
    REJECTED
  }

  private final Reason reason;

  public JournalException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
