package io.millrace.core.node;

/** What running a node does outside its run, and so what the engine may do twice. */
public enum Effect {
  NONE,
  READS,
  /** Done again if a crash catches it in flight. */
  REPEATABLE_WRITE,
  /** Never done again by the engine once it may have left. */
  UNREPEATABLE_WRITE;

  public boolean writes() {
    return this == REPEATABLE_WRITE || this == UNREPEATABLE_WRITE;
  }
}
