package io.millrace.core.node;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How much a log entry matters. {@code DEBUG} entries are kept only in debug mode. */
public enum LogLevel {
  @JsonProperty("debug")
  DEBUG,
  @JsonProperty("info")
  INFO,
  @JsonProperty("warning")
  WARNING,
  @JsonProperty("error")
  ERROR
}
