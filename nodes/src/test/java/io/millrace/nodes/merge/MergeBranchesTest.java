package io.millrace.nodes.merge;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.logic.ForEach;
import io.millrace.nodes.logic.If;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeBranchesTest {
  private static FlowKit flow(String config) {
    return FlowKit.of(new MergeBranches(), new If(), new ForEach())
        .node("a", "kit.emit", "{label: 'Zinc', json: [{k: 1, t: 1}, {k: 2, t: 2}]}")
        .node("b", "kit.emit", "{label: 'alum', json: {k: 2, n: 7}}")
        .node("m", "merge", config);
  }

  private static FlowKit forked(String config) {
    return flow(config).edges("start>a start>b a>m b>m");
  }

  private static FlowKit withFailure(String config) {
    return forked(config).node("b", "kit.fail", "{label: 'alum'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      {} | {alum: {k: 2, n: 7}, Zinc: [{k: 1, t: 1}, {k: 2, t: 2}]}
      {mode: 'append'} | [{k: 2, n: 7}, {k: 1, t: 1}, {k: 2, t: 2}]
      {mode: 'combineByPosition'} | [{input_0_k: 2, input_0_n: 7, input_1_k: 1, input_1_t: 1}, {input_1_k: 2, input_1_t: 2}]
      {mode: 'combine', combineBy: 'position', keepUnmatched: false} | [{input_0_k: 2, input_0_n: 7, input_1_k: 1, input_1_t: 1}]
      {mode: 'combineByKey', keyField: 'k'} | [{k: 2, input_0_n: 7, input_1_t: 2}, {k: 1, input_1_t: 1}]
      {mode: 'combineByKey', keyField: 'k', keepUnmatched: false} | [{k: 2, input_0_n: 7, input_1_t: 2}]
      """)
  void mergesInTheOrderOfLabels(String config, String expected) {
    forked(config).run().assertOutputs("m", "[" + expected + "]");
  }

  @Test
  void keepsTheLastTemperatureWithoutATorqueAndTellsWhatItDid() {
    NodeResult result =
        NodeKit.of(new MergeBranches())
            .with("mode", "combine")
            .run(
                "[[{torqueNm: 32.4}, {torqueNm: 31.8}], [{tempC: 145.2}, {tempC: 146.1}, {tempC: 144.7}], 'OK']");

    result.assertOutput(
        """
        [{input_0_torqueNm: 32.4, input_1_tempC: 145.2, input_2: 'OK'},
         {input_0_torqueNm: 31.8, input_1_tempC: 146.1}, {input_1_tempC: 144.7}]""");
    assertJson(
        result.metadata(),
        "{mergeMode: 'combineByPosition', inputCount: 3, itemCount: 3, processed_by: 'merge', failedBranches: []}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      {failureMode: 'empty'} | {alum: null, Zinc: [{k: 1, t: 1}, {k: 2, t: 2}]}
      {failureMode: 'empty', mode: 'append', minRequiredBranches: 1} | [{k: 1, t: 1}, {k: 2, t: 2}]
      {failureMode: 'default'} | {alum: {}, Zinc: [{k: 1, t: 1}, {k: 2, t: 2}]}
      {failureMode: 'default', mode: 'append', defaultValue: '[0, 1]'} | [0, 1, {k: 1, t: 1}, {k: 2, t: 2}]
      {failureMode: 'default', mode: 'combine', defaultValue: {n: 0}, keepUnmatched: false} | [{input_0_n: 0, input_1_k: 1, input_1_t: 1}]
      {failureMode: 'default', mode: 'combineByKey', keyField: 'k'} | [{k: 1, input_1_t: 1}, {k: 2, input_1_t: 2}]
      """)
  void goesOnWithoutAFailedBranch(String config, String expected) {
    FlowResult run =
        withFailure(config).run().assertSuccess().assertOutputs("m", "[" + expected + "]");

    assertJson(run.record("m").at("/metadata/failedBranches"), "['alum']");
  }

  @Test
  void aFailedBranchFailsTheRunByDefaultAndBelowTheMinimum() {
    withFailure("{}")
        .run()
        .assertFailed(ErrorCode.NETWORK_ERROR, "It broke")
        .assertOutputs("m", "[]");
    withFailure("{failureMode: 'default', minRequiredBranches: 2}")
        .run()
        .assertFailed(
            ErrorCode.VALIDATION_ERROR,
            "Only 1 of 2",
            "minRequiredBranches",
            "'alum' failed: It broke");
  }

  @Test
  void aBranchNotTakenKeepsItsNumberAndDoesNotCount() {
    FlowKit flow =
        flow("{mode: 'combine'}")
            .node("c", "if_node", "{condition: {operator: 'is_true'}}")
            .edges("start>c c:true>a c:false>b a>m b>m");

    flow.run("true")
        .assertOutputs("m", "[[{input_1_k: 1, input_1_t: 1}, {input_1_k: 2, input_1_t: 2}]]");
    flow.node("m", "merge", "{failureMode: 'default'}")
        .run("false")
        .assertOutputs("m", "[{alum: {k: 2, n: 7}}]");
    flow.node("m", "merge", "{minRequiredBranches: 2}")
        .run("false")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'Zinc' did not run");
  }

  @Test
  void sourcesWithOneLabelAreBothKept() {
    forked("{}")
        .node("a", "kit.emit", "{label: 'Read', json: 1}")
        .node("b", "kit.emit", "{label: 'Read', json: 2}")
        .run()
        .assertOutputs("m", "[{'Read (a)': 1, 'Read (b)': 2}]");
  }

  @Test
  void runsForEachItemOfALoopWithoutTheLoopsKeys() {
    FlowKit.of(new MergeBranches(), new ForEach())
        .node("loop", "for_each_node")
        .node("m", "merge")
        .edges("start>loop loop>x loop>y x>m y>m")
        .run("[{n: 1}, 2]")
        .assertOutputs("m", "[{x: {n: 1}, y: {n: 1}}, {x: 2, y: 2}]");
  }

  @Test
  void refusesWhatCouldNeverMerge() {
    assertThat(flow("{}").edges("start>a start>b a>m").problems())
        .singleElement()
        .asString()
        .contains("'m'", "at least two");
    forked("{mode: 'combineByKey'}").assertInvalid("m", "keyField", "required");
    forked("{mode: 'zip'}").assertInvalid("m", "mode", "one of");
    forked("{failureMode: 'default', defaultValue: '{a'}")
        .assertInvalid("m", "defaultValue", "valid JSON");
    forked("{failureMode: 'default', defaultValue: {n: 0}, mode: 'combineByKey', keyField: 'k'}")
        .assertInvalid("m", "defaultValue", "key field");
    forked("{minRequiredBranches: 3}").assertInvalid("m", "minRequiredBranches", "2 incoming");
    forked("{minRequiredBranches: 11}").assertInvalid("m", "minRequiredBranches", "10");
  }
}
