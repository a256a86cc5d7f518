package io.millrace.connector.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.Failure;
import org.jspecify.annotations.Nullable;

/** Where writes to machines are put on record. */
public interface WriteAudit {
  /**
   * Returns once the entry is stored, with its outcome unknown. If it throws, the write is not
   * sent.
   *
   * @param details the function, target and value, and the run that the write is part of
   */
  Entry sending(String actor, String connectionId, ObjectNode details);

  /** A stored entry. */
  interface Entry {
    /** Adds the outcome. A null failure means that the device confirmed the write. */
    void ended(@Nullable Failure failure);
  }
}
