package io.millrace.nodes.compare;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The operations of a {@link TypedOperator}. */
public enum Operation {
  @JsonProperty("exists")
  EXISTS,
  @JsonProperty("does not exist")
  DOES_NOT_EXIST,
  @JsonProperty("is empty")
  IS_EMPTY,
  @JsonProperty("is not empty")
  IS_NOT_EMPTY,
  @JsonProperty("is equal to")
  EQUAL,
  @JsonProperty("is not equal to")
  NOT_EQUAL,
  @JsonProperty("is greater than")
  GREATER,
  @JsonProperty("is less than")
  LESS,
  @JsonProperty("is greater than or equal to")
  GREATER_OR_EQUAL,
  @JsonProperty("is less than or equal to")
  LESS_OR_EQUAL,
  @JsonProperty("contains")
  CONTAINS,
  @JsonProperty("does not contain")
  DOES_NOT_CONTAIN,
  @JsonProperty("starts with")
  STARTS_WITH,
  @JsonProperty("does not start with")
  DOES_NOT_START_WITH,
  @JsonProperty("ends with")
  ENDS_WITH,
  @JsonProperty("does not end with")
  DOES_NOT_END_WITH,
  @JsonProperty("matches regex")
  MATCHES_REGEX,
  @JsonProperty("does not match regex")
  DOES_NOT_MATCH_REGEX;

  boolean takesRightValue() {
    return this != EXISTS && this != DOES_NOT_EXIST && this != IS_EMPTY && this != IS_NOT_EMPTY;
  }

  boolean orders() {
    return this == GREATER || this == LESS || this == GREATER_OR_EQUAL || this == LESS_OR_EQUAL;
  }

  /** For equality and order: whether it holds, given the sign of left compared with right. */
  boolean holdsFor(int sign) {
    return switch (this) {
      case EQUAL -> sign == 0;
      case NOT_EQUAL -> sign != 0;
      case GREATER -> sign > 0;
      case LESS -> sign < 0;
      case GREATER_OR_EQUAL -> sign >= 0;
      case LESS_OR_EQUAL -> sign <= 0;
      default -> throw new IllegalStateException(this + " is neither equality nor order");
    };
  }
}
