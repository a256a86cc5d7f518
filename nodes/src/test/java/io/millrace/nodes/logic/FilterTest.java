package io.millrace.nodes.logic;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import org.junit.jupiter.api.Test;

class FilterTest {
  private static NodeKit kit(String... conditions) {
    return NodeKit.of(new Filter())
        .config("{conditions: [%s]}".formatted(String.join(", ", conditions)));
  }

  private static String when(String field, String type, String value) {
    return "{type: '%s', data: {field: '%s', value: %s}}".formatted(type, field, value);
  }

  private static String isTrue(String field, String logic) {
    return "{type: 'is_true', data: {field: '%s'}, logic: %s}".formatted(field, logic);
  }

  @Test
  void keepsTheShapeOfItsInput() {
    NodeKit kit = kit(when("data.n", "greater_than", "1"));

    kit.run("{data: [{n: 1}, {n: 2}], count: 2, page: 7}")
        .assertOutput("{data: [{n: 2}], count: 1, page: 7}");
    kit.run("[{n: 1}, {n: 2}]").assertOutput("[{n: 2}]");
    kit.run("{data: []}").assertOutput("{data: [], count: 0}");
  }

  @Test
  void withoutConditionsAnyInputPassesUnchanged() {
    kit().run("{data: [1]}").assertOutput("{data: [1]}");
    kit().run("{n: 1}").assertOutput("{n: 1}");
  }

  @Test
  void nullTheEmptyTextAndTheEmptyListAreEmpty() {
    String items = "{data: [{v: null}, {v: ''}, {v: []}, {v: 0}, {v: false}, {v: '0'}]}";

    kit(when("v", "is_empty", "null"))
        .run(items)
        .assertOutput("{data: [{v: null}, {v: ''}, {v: []}], count: 3}");
    kit(when("v", "is_not_empty", "null"))
        .run(items)
        .assertOutput("{data: [{v: 0}, {v: false}, {v: '0'}], count: 3}");
  }

  @Test
  void andBindsMoreTightlyThanOr() {
    String items = "[{a: 1}, {b: 1}, {c: 1}, {a: 1, b: 1}, {b: 1, c: 1}]";

    kit(isTrue("a", "'OR'"), isTrue("b", "'AND'"), isTrue("c", "'OR'"))
        .run(items)
        .assertOutput("[{a: 1}, {a: 1, b: 1}, {b: 1, c: 1}]");
    kit(isTrue("a", "'AND'"), isTrue("b", "null"), isTrue("c", "null"))
        .with("logic", "OR")
        .run(items)
        .assertOutput("[{c: 1}, {a: 1, b: 1}, {b: 1, c: 1}]");
  }

  @Test
  void anEarlierConditionGuardsALaterOne() {
    kit(when("t", "not_equals", "'n/a'"), when("t", "less_than", "20"))
        .run("[{t: 'n/a'}, {t: 5}]")
        .assertOutput("[{t: 5}]");
  }

  @Test
  void dropsLeadingSegmentsUntilThePathFitsTheItems() {
    kit(when("reply.data.s", "equals", "1")).run("[{s: 1}, {s: 2}]").assertOutput("[{s: 1}]");
    kit(when("data.s", "equals", "1"))
        .run("[{data: 'blob', s: 1}, {data: {s: 1}, s: 2}]")
        .assertOutput("[{data: 'blob', s: 1}, {data: {s: 1}, s: 2}]");
    kit(when("data", "greater_than", "1"))
        .run("{data: [1, 2]}")
        .assertOutput("{data: [2], count: 1}");
    kit(when("data.1", "equals", "2")).run("[[1, 2], [2, 1]]").assertOutput("[[1, 2]]");
  }

  @Test
  void anItemWithoutANestedFieldIsNotJudgedByAnotherOfThatName() {
    kit(when("data.owner.name", "equals", "'A'"))
        .run("[{name: 'A'}, {name: 'B', owner: {name: 'A'}}, {name: 'A', owner: null}]")
        .assertOutput("[{name: 'B', owner: {name: 'A'}}]");
  }

  @Test
  void wrongDataNamesTheFieldTheValueAndTheItem() {
    NodeKit kit = kit(when("data.score", "greater_than", "50"));

    kit.run("[{score: 1}, {score: 'high'}]")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'data.score'", "\"high\"", "index 1");
    kit.run("{data: 'rows'}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'data' must be a list, but is \"rows\"");
    kit.run("{score: 99}").assertFailed(ErrorCode.VALIDATION_ERROR, "must be a list", "99");
  }

  @Test
  void namesTheConditionThatIsRefused() {
    kit(when("a", "is_null", "null"), when("b", "less_than", "'x'"))
        .assertInvalid("conditions[1].data.value", "must be a number");
  }
}
