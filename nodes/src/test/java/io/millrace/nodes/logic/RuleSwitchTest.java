package io.millrace.nodes.logic;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleSwitchTest {
  private static String rule(String type, String operation, String right, String connector) {
    return "{leftValue: '{{ trigger.v }}', rightValue: %s, connector: '%s', operator: {type: '%s', operation: '%s'}}"
        .formatted(right, connector, type, operation);
  }

  private static NodeKit kit(String... cases) {
    return NodeKit.of(new RuleSwitch()).config("{cases: [%s]}".formatted(String.join(", ", cases)));
  }

  @ParameterizedTest(name = "{0}: {1} {2} {3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      string | 'x' | exists | null | true
      string | null | exists | null | false
      string | '' | does not exist | null | true
      string | 0 | is empty | null | false
      string | null | is empty | null | true
      string | 'x' | is not empty | null | true
      string | 'no' | is equal to | 'no' | true
      string | 'No' | is equal to | 'no' | false
      string | '1.0' | is equal to | '1' | false
      string | true | is equal to | 'true' | true
      string | {a: 1} | is equal to | 'x' | fails
      string | 'No' | is not equal to | 'no' | true
      string | 'pump' | contains | 'um' | true
      string | 'pump' | contains | '{{ nothing }}' | fails
      string | 'pump' | does not contain | 'um' | false
      string | 'pump' | starts with | 'pu' | true
      string | 'pump' | does not start with | 'mp' | true
      string | 'pump' | ends with | 'mp' | true
      string | 'pump' | does not end with | 'mp' | false
      string | 'line 12' | matches regex | '[0-9]{2}' | true
      string | 'line 12' | matches regex | '^[0-9]' | false
      string | 'line' | does not match regex | '[0-9]' | true
      string | '(' | matches regex | '{{ trigger.v }}' | fails
      string | '9' | is greater than | '10' | true
      string | '9' | is less than | '10' | false
      string | 'a' | is greater than or equal to | 'a' | true
      string | 'b' | is less than or equal to | 'a' | false
      string | '\uFF21' | is less than | '\uD83D\uDE00' | true
      string | null | is less than | 'a' | false
      number | 0 | exists | null | true
      number | null | does not exist | null | true
      number | '' | is empty | null | true
      number | 0 | is not empty | null | true
      number | '1.0' | is equal to | 1 | true
      number | 9007199254740993 | is equal to | '9007199254740992' | false
      number | 2 | is not equal to | 1 | true
      number | null | is not equal to | 1 | fails
      number | '9' | is greater than | '10' | false
      number | '9' | is less than | '10' | true
      number | 10 | is greater than or equal to | 10 | true
      number | 10.01 | is less than or equal to | 10 | false
      number | null | is less than | 20 | false
      number | 'n/a' | is less than | 20 | fails
      boolean | true | is equal to | true | true
      boolean | false | is not equal to | false | false
      boolean | 'true' | is equal to | true | fails
      array | [1, {a: 2}] | contains | {a: 2.0} | true
      array | [1] | contains | '1' | false
      array | [null] | contains | null | true
      array | [1, [2]] | is equal to | [1, [2]] | true
      array | [1, 2] | is equal to | [2, 1] | false
      array | [] | is empty | null | true
      array | [] | is not empty | null | false
      array | '' | is empty | null | fails
      """)
  void compares(String type, String left, String operation, String right, String expected) {
    NodeResult result = kit(rule(type, operation, right, "true")).run("{v: %s}".formatted(left));

    assertThat(OperatorsTest.outcome(result, NodeResult::handle)).isEqualTo(expected);
  }

  @Test
  void ignoringCaseKeepsThePatternsOwnCase() {
    NodeKit kit =
        kit(
                rule("string", "matches regex", Json.write("^FAULT-\\D+$"), "fault"),
                rule("string", "is equal to", "'Active'", "on"))
            .with("options", Map.of("caseSensitive", false));

    kit.run("{v: 'Fault-Pump'}").assertHandle("fault");
    kit.run("{v: 'FAULT-12'}").assertHandle("false");
    kit.run("{v: 'aCTIVE'}").assertHandle("on");
  }

  @Test
  void aPatternThatWouldBacktrackForeverEnds() {
    kit(rule("string", "matches regex", "'^(a+)+\\\\d(.*a){20}$'", "hit"))
        .run(Map.of("v", "a".repeat(20_000) + "!"))
        .assertHandle("false");
  }

  @Test
  void theDefaultIsTakenLastWhereverItStands() {
    NodeKit kit =
        kit(
            "{leftValue: '', operator: {}, isDefault: true, connector: 'other'}",
            rule("number", "is greater than", "10", "high"),
            rule("number", "is greater than", "5", "medium"));

    kit.run("{v: 11}").assertHandle("high").assertOutput("{v: 11}");
    kit.run("{v: 6}").assertHandle("medium");
    kit.run("{v: 1}").assertHandle("other");
  }

  @Test
  void readsAnotherNodesOutputAndIgnoresSingleValueForText() {
    FlowKit.of(new RuleSwitch())
        .node("node6b", "kit.emit", "{json: {response: {danger: 'yes'}}}")
        .node(
            "s",
            "switch_conditional",
            """
            {cases: [{connector: 'df2e', isDefault: false, leftValue: '{{node6b.response.danger}}', rightValue: 'yes',
                      operator: {name: 'is equal to', operation: 'is equal to', singleValue: true, type: 'string'}}]}""")
        .edges("start>node6b node6b>s s:df2e>alarm s:false>calm")
        .run()
        .assertPath("start node6b s alarm (calm)");
  }

  @Test
  void anErrorLeavesByFalseOnlyWhereThatIsConnected() {
    NodeKit kit =
        kit(rule("number", "is less than", "20", "cold"), "{isDefault: true, connector: 'other'}");
    kit.run("{v: 'n/a'}").assertFailed(ErrorCode.VALIDATION_ERROR, "trigger.v", "\"n/a\"");

    kit.flow().edges("it:false>broken it:other>fine");
    NodeResult routed = kit.run();

    routed
        .flow()
        .assertSuccess()
        .assertOutputs("broken", "[{v: 'n/a'}]")
        .assertOutputs("fine", "[]");
    assertThat(routed.metadata().at("/error/message").asText()).contains("\"n/a\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      object | exists | null | operator.type | unsupported operator type
      null | exists | null | operator.type | unsupported operator type
      undefined | exists | null | operator.type | unsupported operator type
      boolean | contains | true | operator.operation | does not apply to type boolean
      number | is less than | 'low' | rightValue | must be a number
      number | is less than | null | rightValue | is required
      boolean | is equal to | 'true' | rightValue | must be true or false
      array | is equal to | 1 | rightValue | must be an array
      string | matches regex | '(?=a)' | rightValue | RE2 syntax
      string | matches regex | '((a{999}){999}){999}' | rightValue | fewer repeats
      string | matches regex | '((a{1,999}[)]){999,}){9}' | rightValue | fewer repeats
      """)
  void refusesARuleThatCouldNeverBeTested(
      String type, String operation, String right, String field, String message) {
    kit(rule(type, operation, right, "a")).assertInvalid("cases[0]." + field, message);
  }

  @Test
  void refusesCasesThatContradictThemselves() {
    kit().assertInvalid("cases", "empty");
    kit("{isDefault: true}").assertInvalid("cases[0].connector", "required");
    kit("{connector: 'a'}").assertInvalid("cases[0].leftValue", "required");
    kit(rule("string", "exists", "null", "error")).assertInvalid("cases[0].connector", "failures");
    kit("{isDefault: true, connector: 'a'}", "{isDefault: true, connector: 'b'}")
        .assertInvalid("cases", "only one");
    kit("{leftValue: 1, rightValue: 2, connector: 'a', operator: {type: 'number', operation: 'is less than', singleValue: true}}")
        .assertInvalid("cases[0].operator.singleValue", "must be false");
  }
}
