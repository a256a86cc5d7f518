package io.millrace.connector;

/** What a function does to the other side. */
public enum Access {
  READ,
  /** Needs a writable connection. */
  WRITE,
  /**
   * Also goes to the audit log, and a node may set only the function's inputs and placeholders:
   * target and bounds are the admin's.
   */
  MACHINE_WRITE
}
