package io.millrace.ejb.definitions;

import org.jspecify.annotations.Nullable;

/**
 * What applying does for one file.
 *
 * @param workflowId null for a connection, and for a workflow that is not created yet
 * @param live null where what is live stays as it is
 */
public record Change(String file, Save save, @Nullable Long workflowId, @Nullable Live live) {
  public enum Save {
    CREATE,
    UPDATE,
    NONE;

    static Save of(boolean exists, boolean same) {
      return !exists ? CREATE : same ? NONE : UPDATE;
    }
  }

  public enum Live {
    ACTIVATE,
    PAUSE
  }

  public boolean changesAnything() {
    return save != Save.NONE || live != null;
  }
}
