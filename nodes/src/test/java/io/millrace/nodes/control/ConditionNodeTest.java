package io.millrace.nodes.control;

import static io.millrace.core.kit.TestJson.assertJson;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.NodeKit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionNodeTest {
  private final NodeKit kit = NodeKit.of(new ConditionNode());

  @ParameterizedTest
  @CsvSource({
    "AND, true, true, true",
    "AND, true, false, false",
    "AND, false, true, false",
    "OR, false, true, true",
    "OR, true, false, true",
    "OR, false, false, false"
  })
  void combinesItsConditions(String operator, boolean a, boolean b, String handle) {
    String input = "{a: %s, b: %s, how: '%s'}".formatted(a, b, operator);
    kit.config("{conditions: ['a', '{{ b }}'], logicalOperator: '{{ how }}'}")
        .run(input)
        .assertHandle(handle)
        .assertOutput(input);
  }

  @Test
  void anEarlierConditionGuardsALaterOne() {
    assertJson(
        kit.config("{conditions: [true, 't != null', 't < 20']}").run("{t: null}").metadata(),
        """
        {condition_result: false, logical_operator: 'AND', processed_by: 'condition', conditions:
          [{expression: 'true', result: true}, {expression: 't != null', result: false}]}""");
  }

  @Test
  void aBrokenSensorTakesNoBranch() {
    kit.config("{conditions: ['$input.t < 20']}")
        .run("{t: null}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'$input.t'", "null");
  }

  @Test
  void setToContinueItLeavesByFalseWithItsInput() {
    FlowKit.of(new ConditionNode())
        .node(
            "c", "condition", "{conditions: ['t < 20'], settings: {onError: 'continueExecution'}}")
        .edges("start>c c:trueCondition>yes c:falseCondition>no")
        .run("{t: null}")
        .assertOutputs("yes", "[]")
        .assertOutputs("no", "[{t: null}]");
  }

  @Test
  void anOperatorFromDataMustBeOneOfTheTwo() {
    kit.config("{conditions: [true], logicalOperator: '{{ how }}'}")
        .run("{how: 'XOR'}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "logicalOperator", "XOR");
  }

  @Test
  void refusesWrongConfiguration() {
    kit.config("{conditions: []}").assertInvalid("conditions", "empty");
    kit.config("{conditions: ['']}").assertInvalid("conditions[0]", "empty");
    kit.config("{conditions: ['a', '1 + 1']}").assertInvalid("conditions[1]", "true or false");
    kit.config("{conditions: ['a'], logicalOperator: 'XOR'}")
        .assertInvalid("logicalOperator", "AND or OR");
  }
}
