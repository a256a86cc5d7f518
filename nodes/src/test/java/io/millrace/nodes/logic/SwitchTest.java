package io.millrace.nodes.logic;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import org.junit.jupiter.api.Test;

class SwitchTest {
  private static final String CASES =
      """
      {field: 'reply.code', cases: [{id: 'ok', value: '200'},
                                    {id: 'bad', operator: 'greater_than_or_equal', value: '200'}]}""";

  private static FlowKit flow(String config, String edges) {
    return FlowKit.of(new Switch()).node("s", "switch_node", config).edges("start>s " + edges);
  }

  @Test
  void theFirstMatchWinsAndThePayloadPassesUnchanged() {
    FlowKit flow = flow(CASES, "s:case_ok>ok s:bad>bad s:default>rest");

    FlowResult first =
        flow.run("{reply: {code: 200}}")
            .assertPath("start s ok (bad) (rest)")
            .assertOutputs("ok", "[{reply: {code: 200}}]");
    assertThat(first.record("s").at("/metadata/matched_case").asText()).isEqualTo("ok");
    flow.run("{reply: {code: 404}}").assertPath("start s (ok) bad (rest)");
    flow.run("{}").assertPath("start s (ok) (bad) rest");
  }

  @Test
  void aCaseWithOnlyValueAndLabelTestsEqualityAndIsNamedByItsPosition() {
    NodeKit.of(new Switch())
        .config(
            "{field: 'tier', cases: [{value: 'free', label: 'Free'}, {value: 'pro', label: 'Pro'}]}")
        .run("{tier: 'pro'}")
        .assertHandle("case_1");
  }

  @Test
  void aNewSwitchHasOneCase() {
    NodeKit.of(new Switch()).run("''").assertHandle("case_1");
  }

  @Test
  void aBareIdNeverTakesTheNameOfAnotherHandle() {
    FlowKit flow =
        flow(
            "{cases: [{id: 'default', value: 1}, {id: 'case_success', value: 2}, {id: 'error', value: 3}]}",
            "s:default>rest s:case_success>two s:error>broken");

    flow.run("1").assertPath("start s (rest) (two) (broken)");
    flow.run("2").assertPath("start s (rest) two (broken)");
    flow.run("3").assertPath("start s (rest) (two) (broken)");
  }

  @Test
  void wrongDataTakesNoBranchUnlessTheNodeIsSetToContinue() {
    flow(CASES, "s:default>rest")
        .run("{reply: {code: 'none'}}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "reply.code", "none")
        .assertOutputs("rest", "[]");
    flow(CASES, "s:default>rest")
        .metadata("{settings: {onError: 'continueExecution'}}")
        .run("{reply: {code: 'none'}}")
        .assertOutputs("rest", "[{reply: {code: 'none'}}]");
  }

  @Test
  void refusesAnIdThatIsUsedTwiceAndAnEdgeFromNoCase() {
    NodeKit.of(new Switch())
        .config("{cases: [{id: 'a', value: 1}, {id: 'a', value: 2}]}")
        .assertInvalid("cases[1].id", "earlier case");
    assertThat(flow(CASES, "s:case_gone>x").problems())
        .singleElement()
        .asString()
        .contains("case_gone");
  }
}
