package io.millrace.core.config;

import org.jspecify.annotations.Nullable;

/** One reason why a document is refused. */
public record Problem(@Nullable String nodeId, String field, String message) {
  @Override
  public String toString() {
    return (nodeId == null ? "" : "node '" + nodeId + "', ")
        + (field.isEmpty() ? "" : field + ": ")
        + message;
  }
}
