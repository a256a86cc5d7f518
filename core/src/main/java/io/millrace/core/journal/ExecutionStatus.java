package io.millrace.core.journal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where an execution stands. */
public enum ExecutionStatus {
  PENDING,
  RUNNING,
  SUCCESS,
  FAILED,
  CANCELLED;

  public boolean isFinished() {
    return this != PENDING && this != RUNNING;
  }

  /** As the API and the database spell it. */
  @JsonValue
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static ExecutionStatus ofKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }
}
