package io.millrace.core.journal;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a person decides about a write that may or may not have arrived, or that is late. */
public enum WriteDecision {
  @JsonProperty("send")
  SEND,
  @JsonProperty("skip")
  SKIP
}
