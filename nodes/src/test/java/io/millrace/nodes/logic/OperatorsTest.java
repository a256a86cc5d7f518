package io.millrace.nodes.logic;

import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operators that Switch, If and Filter share. The kit's clock shows 2027-03-05T10:00Z. */
class OperatorsTest {
  /** The outcome is true, false or "fails", first in Switch and If, and then in Filter. */
  @ParameterizedTest(name = "{0} {1} {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      200 | equals | '200' | true | false
      1 | equals | 1.0 | true | true
      '1.50' | equals | '1.5' | true | false
      'a' | equals | 'A' | false | false
      true | equals | '1' | true | false
      true | equals | 'true' | false | false
      true | equals | true | true | true
      false | equals | 0 | true | false
      null | equals | '' | true | false
      null | equals | 0 | false | false
      null | equals | false | false | false
      9007199254740993 | equals | 9007199254740992 | false | false
      '9007199254740993' | equals | 9007199254740993 | true | false
      [1, {a: 2, b: 3}] | equals | [1.0, {b: 3, a: 2}] | true | true
      [1, 2] | equals | [2, 1] | false | false
      [0] | equals | 0 | fails | false
      [0] | not_equals | 0 | fails | true
      200 | not_equals | '200' | false | true
      null | != | 'x' | true | true
      'pump fault' | contains | 'p f' | true | true
      'pump' | contains | 'P' | false | false
      4042 | contains | 40 | true | true
      null | contains | 'x' | false | false
      ['x'] | contains | 'x' | fails | fails
      'x' | contains | '{{ nothing }}' | fails | fails
      'pump' | not_contains | 'um' | false | false
      null | not_contains | 'x' | true | true
      'pump' | starts_with | 'pu' | true | true
      'pump' | starts_with | 'mp' | false | false
      'pump' | ends_with | 'mp' | true | true
      'pump' | ends_with | 'pu' | false | false
      '9' | greater_than | '10' | false | false
      ' 11 ' | > | 10 | true | true
      10 | greater_than | 10.0 | false | false
      9007199254740993 | greater_than | 9007199254740992 | true | true
      0.30000000000000000001 | greater_than | 0.3 | true | true
      '1e999999' | greater_than | 1 | true | true
      81 | greater_than | '{{ limit }}' | true | true
      81 | greater_than | '{{ nothing }}' | false | false
      10 | greater_than_or_equal | '10' | true | true
      9.99 | greater_than_or_equal | 10 | false | false
      -1 | less_than | 0 | true | true
      0 | less_than | 0 | false | false
      0 | less_than_or_equal | 0 | true | true
      1 | less_than_or_equal | 0 | false | false
      null | less_than | 20 | false | false
      null | less_than_or_equal | 0 | false | false
      null | greater_than | -1 | false | false
      null | greater_than_or_equal | 0 | false | false
      'n/a' | less_than | 20 | fails | fails
      '' | less_than | 20 | fails | fails
      'NaN' | less_than | 20 | fails | fails
      '21,5' | less_than | 20 | fails | fails
      [5] | less_than | 20 | fails | fails
      true | greater_than | 0 | true | fails
      '2027-03-05T11:00:00+02:00' | less_than | '2027-03-05T10:00:00Z' | true | true
      5 | less_than | '2027-03-05' | fails | fails
      'b' | in | 'a , b,c' | true | true
      'ab' | in | 'a,b' | false | false
      2 | in | '1, 2.0' | true | true
      '007' | in | '7' | true | false
      2 | in | ['2'] | true | false
      'a,b' | in | ['a,b'] | true | true
      true | in | 'true' | false | true
      null | in | 'a,,b' | false | false
      80 | in | '{{ limit }}' | true | true
      'a' | not_in | 'a, b' | false | false
      'c' | not_in | 'a, b' | true | true
      'c' | not_in | '{{ nothing }}' | fails | fails
      null | is_null | null | true | true
      '' | is_null | null | false | false
      0 | is_not_null | null | true | true
      null | is_not_null | null | false | false
      {} | is_empty | null | true | true
      ' ' | is_empty | 'ignored' | false | false
      [0] | is_not_empty | null | true | true
      true | is_true | null | true | true
      '1' | is_true | null | true | true
      'false' | is_true | null | false | false
      null | is_true | null | false | false
      0.0 | is_false | null | true | true
      true | is_false | null | false | false
      null | is_false | null | false | false
      'open' | is_false | null | fails | fails
      '2027-03-05T12:00:00+02:00' | is_exactly | '2027-03-05 10:00:00' | true | true
      '2027-03-05 12:00:00+02' | is_exactly | '2027-03-05T05:30-0430' | true | true
      '2027-03-05T00:00:01Z' | is_exactly | '2027-03-05' | false | false
      '2027-03-05T00:00:00Z' | is_not | '2027-03-05' | false | false
      null | is_not | '2027-03-05' | true | true
      '2027-03-05T00:00:00.001Z' | is_after | '2027-03-05' | true | true
      '2027-03-05' | is_after | '2027-03-05' | false | false
      '2027-03-05T01:00:00+02:00' | is_before | '2027-03-05' | true | true
      '2027-03-05T09:59:59Z' | is_in_the_past | null | true | true
      '2027-03-05T10:00:00Z' | is_in_the_past | null | false | false
      null | is_in_the_past | null | false | false
      '2027-02-30' | is_in_the_past | null | fails | fails
      '03/05/2027' | is_in_the_past | null | fails | fails
      1804240800 | is_in_the_past | null | fails | fails
      '2027-03-05T10:00:01Z' | is_in_the_future | null | true | true
      '2027-03-05' | is_in_the_future | null | false | false
      '2027-03-05' | is_today | null | true | true
      '2027-03-05T00:30:00+01:00' | is_today | null | false | false
      '2027-03-02T10:00:00Z' | is_within_days | 3 | true | true
      '2027-03-02T09:59:59Z' | is_within_days | 3 | false | false
      '2027-03-08T10:00:00Z' | is_within_X_days | '3' | true | true
      '2027-03-08T10:00:01Z' | is_within_days | 3 | false | false
      '2027-02-05T10:00:00Z' | is_within_months | 1 | true | true
      '2027-04-05T10:00:01Z' | is_within_months | 1 | false | false
      '0001-01-01' | is_within_months | 1e30 | true | true
      '2027-03-02T09:59:59Z' | is_older_than_days | 3 | true | true
      '2027-03-02T10:00:00Z' | is_older_than_days | 3 | false | false
      '2028-03-02' | is_older_than_days | 3 | false | false
      '2027-02-05T09:59:59Z' | is_older_than_months | 1 | true | true
      '2027-02-05T10:00:00Z' | is_older_than_months | 1 | false | false
      """)
  void compares(String found, String operator, String value, String loosely, String strictly) {
    String input = "{v: %s, limit: 80, data: [{v: %<s}]}".formatted(found);
    String test = "operator: '%s', value: %s".formatted(operator, value);

    assertThat(
            outcome(
                NodeKit.of(new If())
                    .config("{condition: {field: 'v', %s}}".formatted(test))
                    .run(input),
                NodeResult::handle))
        .as("If")
        .isEqualTo(loosely);
    assertThat(
            outcome(
                NodeKit.of(new Switch())
                    .config("{field: 'v', cases: [{id: 'a', %s}]}".formatted(test))
                    .run(input),
                ran -> ran.handle().equals("case_a")))
        .as("Switch")
        .isEqualTo(loosely);
    String filter =
        "{conditions: [{type: '%s', data: {field: 'v', value: %s}}]}".formatted(operator, value);
    assertThat(
            outcome(
                NodeKit.of(new Filter()).config(filter).run(input),
                ran -> ran.output().get("count").asInt() == 1))
        .as("Filter")
        .isEqualTo(strictly);
  }

  static String outcome(NodeResult result, Function<NodeResult, Object> matched) {
    boolean fails =
        result.flow().execution().path("error_code").asText().equals("VALIDATION_ERROR");
    return fails ? "fails" : matched.apply(result).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      {operator: 'greater_than', value: 'hot'} | value | must be a number or a date, but is "hot"
      {operator: 'less_than'} | value | is required for less_than
      {operator: 'is_after', value: 'yesterday'} | value | must be a date
      {operator: 'is_within_days', value: -1} | value | must be a whole number of at least 0
      {operator: 'in', value: {a: 1}} | value | must be a list
      {operator: 'about', value: 1} | operator | must be one of equals, not_equals
      {field: '{{ temp }}', value: 1} | field | without {{ }}
      """)
  void refusesOnSavingWhatCouldNeverBeCompared(String condition, String field, String message) {
    NodeKit.of(new If())
        .with("condition", json(condition))
        .assertInvalid("condition." + field, message);
  }

  @Test
  void wrongDataNamesTheFieldAndTheValue() {
    NodeKit kit =
        NodeKit.of(new If())
            .config("{condition: {field: 'oven.temp', operator: '>', value: '{{ limit }}'}}");

    kit.run("{oven: {temp: 'n/a'}, limit: 1}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'oven.temp' must be a number, but is \"n/a\"");
    kit.run("{oven: {temp: 1}, limit: 'high'}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'{{ limit }}'", "\"high\"");
  }

  @Test
  void todayAndTimesWithoutAnOffsetLieInTheNodesZone() {
    NodeKit kit =
        NodeKit.of(new If())
            .config("{condition: {operator: 'is_today'}, timezone: 'Pacific/Kiritimati'}");

    kit.run("'2027-03-06'").assertHandle("true");
    kit.run("'2027-03-05T09:59:00Z'").assertHandle("false");
    kit.with("timezone", "Berlin").assertInvalid("timezone", "Europe/Berlin");
  }

  @Test
  void aFloatReadingComparesByItsShortestForm() {
    NodeKit.of(new If())
        .config("{condition: {operator: '>=', value: 21.3}}")
        .run(Json.MAPPER.getNodeFactory().numberNode(21.3f))
        .assertHandle("true");
  }
}
