package io.millrace.nodes.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * A question to a model. Values are data, and reach the database only as bound parameters.
 *
 * @param model its alias, or the simple or full name of its class
 * @param filter a row must pass all of these
 * @param order rows that this leaves equal are ordered by their id
 */
public record ModelQuery(
    String model, List<Criterion> filter, List<Sort> order, int limit, int offset) {
  /** The most rows that one query gives. */
  public static final int MAX_ROWS = 10_000;

  /** How a field is compared. Text is compared with its case. */
  public enum Test {
    EQUALS,
    @JsonProperty("not_equals")
    NOT_EQUALS,
    @JsonProperty("greater_than")
    GREATER_THAN,
    @JsonProperty("greater_than_or_equal")
    GREATER_THAN_OR_EQUAL,
    @JsonProperty("less_than")
    LESS_THAN,
    @JsonProperty("less_than_or_equal")
    LESS_THAN_OR_EQUAL,
    IN,
    @JsonProperty("not_in")
    NOT_IN,
    CONTAINS,
    @JsonProperty("starts_with")
    STARTS_WITH,
    @JsonProperty("ends_with")
    ENDS_WITH,
    /** SQL's own, in which the value's {@code %} and {@code _} are wildcards. */
    LIKE,
    @JsonProperty("is_null")
    IS_NULL,
    @JsonProperty("is_not_null")
    IS_NOT_NULL;

    public boolean takesValue() {
      return this != IS_NULL && this != IS_NOT_NULL;
    }

    public boolean needsText() {
      return this == CONTAINS || this == STARTS_WITH || this == ENDS_WITH || this == LIKE;
    }
  }

  /**
   * One test of a row.
   *
   * @param field a registered field, or a path through relations such as {@code customer.name}
   */
  public record Criterion(String field, Test test, JsonNode value) {}

  public record Sort(String field, boolean descending) {}
}
