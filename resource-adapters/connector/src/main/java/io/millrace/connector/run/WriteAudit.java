package io.millrace.connector.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.Failure;

/** Where writes to machines are put on record. */
public interface WriteAudit {
  /** Returns once the entry is stored. If it throws, the write is not sent. */
  void sending(Write write);

  /** Follows {@link #sending} where the write was held back, refused or not confirmed. */
  void failed(Write write, Failure failure);

  /** A write, with its function, target and value, and the run that it is part of. */
  record Write(String actor, String connectionId, ObjectNode details) {}
}
