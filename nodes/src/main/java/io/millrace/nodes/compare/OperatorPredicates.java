package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What each {@link Operator} means. The operand is read once, however many values are tested. */
record OperatorPredicates(String field, Operand operand, Strictness strictness, ZonedDateTime now) {
  /** More days or months than any date is away, and few enough for the calendar. */
  private static final int LONGEST_SPAN = 10_000_000;

  Predicate<JsonNode> of(Operator operator) {
    return switch (operator) {
      case EQUALS -> strictness.anyOf(field, List.of(operand.value()));
      case NOT_EQUALS -> of(Operator.EQUALS).negate();
      case CONTAINS -> text(String::contains);
      case NOT_CONTAINS -> of(Operator.CONTAINS).negate();
      case STARTS_WITH -> text(String::startsWith);
      case ENDS_WITH -> text(String::endsWith);
      case GREATER_THAN -> order(sign -> sign > 0);
      case GREATER_THAN_OR_EQUAL -> order(sign -> sign >= 0);
      case LESS_THAN -> order(sign -> sign < 0);
      case LESS_THAN_OR_EQUAL -> order(sign -> sign <= 0);
      case IN -> strictness.anyOf(field, entries());
      case NOT_IN -> of(Operator.IN).negate();
      case IS_NULL -> Json::isNothing;
      case IS_NOT_NULL -> of(Operator.IS_NULL).negate();
      case IS_EMPTY -> Values::isEmpty;
      case IS_NOT_EMPTY -> of(Operator.IS_EMPTY).negate();
      case IS_TRUE -> unlessNull(this::truth);
      case IS_FALSE -> unlessNull(value -> !truth(value));
      case IS_EXACTLY -> dateOrder(sign -> sign == 0);
      case IS_NOT -> of(Operator.IS_EXACTLY).negate();
      case IS_AFTER -> dateOrder(sign -> sign > 0);
      case IS_BEFORE -> dateOrder(sign -> sign < 0);
      case IS_IN_THE_PAST -> date(time -> time.isBefore(now.toInstant()));
      case IS_IN_THE_FUTURE -> date(time -> time.isAfter(now.toInstant()));
      case IS_TODAY ->
          date(time -> time.atZone(now.getZone()).toLocalDate().equals(now.toLocalDate()));
      case IS_WITHIN_DAYS -> within(ChronoUnit.DAYS);
      case IS_WITHIN_MONTHS -> within(ChronoUnit.MONTHS);
      case IS_OLDER_THAN_DAYS -> olderThan(ChronoUnit.DAYS);
      case IS_OLDER_THAN_MONTHS -> olderThan(ChronoUnit.MONTHS);
    };
  }

  private Predicate<JsonNode> text(BiPredicate<String, String> test) {
    String part = Values.text(operand.name(), strictness.coerce(presentOperand()));
    return value -> test.test(Values.text(field, strictness.coerce(value)), part);
  }

  private Predicate<JsonNode> order(IntPredicate wanted) {
    if (Json.isNothing(operand.value())
        || Dates.parse(operand.value(), now.getZone()).isPresent()) {
      return dateOrder(wanted);
    }
    BigDecimal limit =
        Numbers.parse(strictness.coerce(operand.value()))
            .orElseThrow(
                () -> NodeFailure.wrongData(operand.name(), "a number or a date", operand.value()));
    return unlessNull(
        value -> wanted.test(Numbers.require(field, strictness.coerce(value)).compareTo(limit)));
  }

  private Predicate<JsonNode> dateOrder(IntPredicate wanted) {
    if (Json.isNothing(operand.value())) {
      return value -> false;
    }
    Instant limit = Dates.require(operand.name(), operand.value(), now.getZone());
    return date(time -> wanted.test(time.compareTo(limit)));
  }

  private Predicate<JsonNode> within(ChronoUnit unit) {
    Instant first = now.minus(span(), unit).toInstant();
    Instant last = now.plus(span(), unit).toInstant();
    return date(time -> !time.isBefore(first) && !time.isAfter(last));
  }

  private Predicate<JsonNode> olderThan(ChronoUnit unit) {
    Instant limit = now.minus(span(), unit).toInstant();
    return date(time -> time.isBefore(limit));
  }

  private int span() {
    return Numbers.requireWhole(operand.name(), operand.value(), 0, LONGEST_SPAN);
  }

  private Predicate<JsonNode> date(Predicate<Instant> test) {
    return unlessNull(value -> test.test(Dates.require(field, value, now.getZone())));
  }

  private List<JsonNode> entries() {
    JsonNode list = presentOperand();
    if (list.isArray()) {
      return list.valueStream().toList();
    }
    if (list.isObject()) {
      throw NodeFailure.wrongData(operand.name(), "a list, or values with commas between", list);
    }
    // A stray comma must not add the empty text, which a missing value equals in a Switch.
    return Stream.of(strictness.coerce(list).asText().split(","))
        .map(String::strip)
        .filter(entry -> !entry.isEmpty())
        .flatMap(entry -> strictness.readings(entry).stream())
        .toList();
  }

  private boolean truth(JsonNode value) {
    String text =
        Numbers.parse(value)
            .map(number -> number.stripTrailingZeros().toString())
            .orElseGet(() -> value.asText().strip().toLowerCase(Locale.ROOT));
    return switch (text) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw NodeFailure.wrongData(field, "true, false, 1 or 0", value);
    };
  }

  private JsonNode presentOperand() {
    return Values.present(operand.name(), operand.value());
  }

  private static Predicate<JsonNode> unlessNull(Predicate<JsonNode> test) {
    return value -> !Json.isNothing(value) && test.test(value);
  }
}
