package io.millrace.core.failure;

/** Why a node failed. The names are part of the API. */
public enum ErrorCode {
  /** The data that reached the node is not what it needs. */
  VALIDATION_ERROR,
  CONFIG_ERROR,
  NODE_TIMEOUT,
  NETWORK_ERROR,
  AUTH_ERROR,
  PERMISSION_ERROR,
  NOT_FOUND,
  RATE_LIMIT,
  DEVICE_ERROR,
  EXECUTION_ERROR,
  PHP_CODE_EXCEPTION,
  /** An unrepeatable write may have left, and no clear answer came. */
  OUTCOME_UNKNOWN,
  /** A write to a machine was held back because its run is too old. */
  STALE_DATA;

  /** Whether the run stops until a person says to send or to skip the write. */
  public boolean needsDecision() {
    return this == OUTCOME_UNKNOWN || this == STALE_DATA;
  }

  /** Whether another attempt with the same configuration and data could end otherwise. */
  public boolean isRetryable() {
    return this != VALIDATION_ERROR && this != CONFIG_ERROR && !needsDecision();
  }

  /** The passing faults that a workflow's retry policy covers. */
  public boolean isTransient() {
    return this == NODE_TIMEOUT || this == NETWORK_ERROR || this == RATE_LIMIT;
  }
}
