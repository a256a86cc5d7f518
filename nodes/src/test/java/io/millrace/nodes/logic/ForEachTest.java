package io.millrace.nodes.logic;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.merge.MergeRecords;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForEachTest {
  private final NodeKit kit = NodeKit.of(new ForEach());

  private List<String> items(String input) {
    return kit.run(input).passes().valueStream().map(pass -> pass.get("item").toString()).toList();
  }

  @Test
  void findsItsListInTheDocumentedOrder() {
    assertThat(items("[1, 2]")).containsExactly("1", "2");
    assertThat(items("{other: [5], records: [4], items: [3], data: [2], body: [1]}"))
        .containsExactly("1");
    assertThat(items("{other: [5], records: [4], items: [3], data: [2], body: {}}"))
        .containsExactly("2");
    assertThat(items("{other: [5], records: [4], items: [3]}")).containsExactly("3");
    assertThat(items("{other: [5], records: [4]}")).containsExactly("4");
    assertThat(items("{n: 1, other: [5], last: [6]}")).containsExactly("5");
  }

  @Test
  void failsWhereThereIsNoList() {
    kit.run("{n: 1}").assertFailed(ErrorCode.VALIDATION_ERROR, "must be a list", "{\"n\":1}");
    kit.with("array_field", "reply.users")
        .run("{reply: {users: 'none'}, data: [1]}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'reply.users'", "\"none\"");
  }

  @Test
  void aListAboveTheLimitRunsNoItem() {
    assertThat(kit.run(Collections.nCopies(100, 0)).passes()).hasSize(100);
    kit.run(Collections.nCopies(101, 0))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "Array size (101) exceeds max iterations (100)")
        .flow()
        .assertOutputs("body", "[]");
    kit.with("max_iterations", 0).assertInvalid("max_iterations", "1");
  }

  @Test
  void doneFollowsTheLastItemAndAlsoAnEmptyList() {
    FlowKit flow =
        FlowKit.of(new ForEach())
            .node("loop", "for_each_node")
            .edges("start>loop loop:done>after loop>body");

    flow.run("{data: [1, 2]}")
        .assertPath("start loop body body after")
        .assertOutputs("after", "[{data: [1, 2]}]");
    flow.run("{data: []}")
        .assertSuccess()
        .assertOutputs("body", "[]")
        .assertOutputs("after", "[{data: []}]");
  }

  @Test
  void eachMergeEndsTheInnermostLoop() {
    FlowResult run =
        FlowKit.of(new ForEach(), new MergeRecords())
            .node("lines", "for_each_node")
            .node("lots", "for_each_node", "{array_field: 'lots'}")
            .node("inner", "merge_node")
            .node("outer", "merge_node")
            .edges("start>lines lines>lots lots>inner inner>outer")
            .run("[{lots: [{id: 1}, {id: 2}]}, {lots: []}, {lots: [3]}]");

    assertThat(run.outputs("inner").findValuesAsText("count")).containsExactly("2", "0", "1");
    run.assertOutputs(
        "outer",
        "[{data: [{id: 1}, {id: 2}, 3], count: 3, merge_strategy: 'concat', input_count: 1}]");
  }

  @Test
  void aListOfListsCanBeLoopedOverOrFilteredAgain() {
    FlowKit.of(new ForEach(), new Filter())
        .node("rows", "for_each_node")
        .node("big", "filter", "{conditions: [{type: '>', data: {value: '{{ _loop.index }}'}}]}")
        .edges("start>rows rows>big")
        .run("[[0, 1], [1, 2]]")
        .assertOutputs("big", "[[1], [2]]");
  }
}
