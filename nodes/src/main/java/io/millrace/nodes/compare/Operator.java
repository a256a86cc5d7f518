package io.millrace.nodes.compare;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;

/** The operators of Switch, If and Filter. */
public enum Operator {
  @JsonProperty("equals")
  @JsonAlias("=")
  EQUALS,
  @JsonProperty("not_equals")
  @JsonAlias("!=")
  NOT_EQUALS,
  @JsonProperty("contains")
  CONTAINS,
  @JsonProperty("not_contains")
  NOT_CONTAINS,
  @JsonProperty("starts_with")
  STARTS_WITH,
  @JsonProperty("ends_with")
  ENDS_WITH,
  @JsonProperty("greater_than")
  @JsonAlias(">")
  GREATER_THAN,
  @JsonProperty("greater_than_or_equal")
  @JsonAlias(">=")
  GREATER_THAN_OR_EQUAL,
  @JsonProperty("less_than")
  @JsonAlias("<")
  LESS_THAN,
  @JsonProperty("less_than_or_equal")
  @JsonAlias("<=")
  LESS_THAN_OR_EQUAL,
  @JsonProperty("in")
  IN,
  @JsonProperty("not_in")
  NOT_IN,
  @JsonProperty("is_null")
  IS_NULL,
  @JsonProperty("is_not_null")
  IS_NOT_NULL,
  @JsonProperty("is_empty")
  IS_EMPTY,
  @JsonProperty("is_not_empty")
  IS_NOT_EMPTY,
  @JsonProperty("is_true")
  IS_TRUE,
  @JsonProperty("is_false")
  IS_FALSE,
  @JsonProperty("is_exactly")
  IS_EXACTLY,
  @JsonProperty("is_not")
  IS_NOT,
  @JsonProperty("is_after")
  IS_AFTER,
  @JsonProperty("is_before")
  IS_BEFORE,
  @JsonProperty("is_in_the_past")
  IS_IN_THE_PAST,
  @JsonProperty("is_in_the_future")
  IS_IN_THE_FUTURE,
  @JsonProperty("is_today")
  IS_TODAY,
  @JsonProperty("is_within_days")
  @JsonAlias({"is_within_X_days", "is_within_x_days"})
  IS_WITHIN_DAYS,
  @JsonProperty("is_within_months")
  IS_WITHIN_MONTHS,
  @JsonProperty("is_older_than_days")
  IS_OLDER_THAN_DAYS,
  @JsonProperty("is_older_than_months")
  IS_OLDER_THAN_MONTHS;

  boolean takesValue() {
    return switch (this) {
      case IS_NULL,
          IS_NOT_NULL,
          IS_EMPTY,
          IS_NOT_EMPTY,
          IS_TRUE,
          IS_FALSE,
          IS_IN_THE_PAST,
          IS_IN_THE_FUTURE,
          IS_TODAY ->
          false;
      default -> true;
    };
  }
}
