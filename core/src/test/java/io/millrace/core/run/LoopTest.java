package io.millrace.core.run;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.node.Outcome;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoopTest {
  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow().node("loop", "each");

  @Test
  void runsTheBodyPerItemAndThenDone() {
    FlowResult run = flow.edges("start>loop loop:done>end loop>a a>b").run("{list: [{n: 1}, 7]}");
    run.assertPath("start loop a b a b end").assertOutputs("end", "[{list: [{n: 1}, 7]}]");
    run.assertOutputs(
        "b",
        "[{n: 1, item: {n: 1}, _loop: {index: 0, total: 2, first: true, last: false}}, {item: 7, _loop: {index: 1, total: 2, first: false, last: true}}]");
    assertJson(run.records("b").get(1).get("loop_indexes"), "[1]");
  }

  @Test
  void aMergeGathersOnlyWhatWasDelivered() {
    flow.node("c", "fork")
        .node("m", "gather", "{closes: true}")
        .edges("start>loop loop>c c:true>m");
    flow.run("{list: [{go: true, n: 1}, {go: false}, {go: true, n: 3}]}")
        .assertOutputs("m", "[[{go: true, n: 1}, {go: true, n: 3}]]");
    flow.run("{list: [{go: false}]}").assertOutputs("m", "[[]]");
    flow.run("{list: []}").assertPath("start loop (c) m").assertOutputs("m", "[[]]");
  }

  @Test
  void eachMergeClosesTheInnermostLoop() {
    flow.node("inner", "each")
        .node("row", "gather", "{closes: true}")
        .node("all", "gather", "{closes: true}")
        .edges("start>loop loop>inner inner>row row>all")
        .run("{list: [{list: [1, 2]}, {list: []}, {list: [3]}]}")
        .assertOutputs("all", "[[[1, 2], [], [3]]]");
  }

  @Test
  void aLoopThatIsNotReachedSkipsItsBodyAndItsMerge() {
    flow.node("c", "fork")
        .node("m", "gather", "{closes: true}")
        .edges("start>c c:true>loop loop>a a>m")
        .run("{go: false}")
        .assertPath("start c (loop) (a) (m)");
  }

  @Test
  void aBranchAroundALoopCanRejoinItsBody() {
    flow.node("c", "fork").edges("start>c c:true>loop loop>z c:false>z");
    flow.run("{go: false}").assertOutputs("z", "[{go: false}]");
    flow.run("{go: true, list: [1, 2]}").assertPath("start c loop z z");
  }

  @Test
  void aValueFromOutsideReachesEachItem() {
    flow.node("limit", "kit.emit", "{json: 80}")
        .node("m", "gather")
        .edges("start>loop loop>m start>limit limit>m");
    flow.run("{list: [1, 2]}").assertOutputs("m", "[[1, 80], [2, 80]]");
    flow.run("{list: []}").assertOutputs("m", "[]");
  }

  @Test
  void aSkippedNodeDoesNotShowTheOutputOfTheItemBefore() {
    world.scripts.put("z", context -> Outcome.of(context.node("a").path("n")));
    flow.node("c", "fork")
        .node("z", "task")
        .edges("start>loop loop>c c:true>a c:false>z a>z")
        .run("{list: [{go: true, n: 1}, {go: false}]}")
        .assertOutputs("z", "[1, null]");
  }

  @Test
  void aMergeClosesALoopThroughABufferInIt() {
    flow.node("b", "pairs").node("m", "gather", "{closes: true}").edges("start>loop loop>b b>m");
    flow.run("{list: [1, 2, 3, 4, 5]}").assertOutputs("m", "[[[1, 2], [3, 4]]]");
    flow.runFrom("b", "{}").assertOutputs("m", "[[[5]]]");
  }

  @Test
  void theJournalGrowsByTheSameAmountForEachItem() {
    flow.edges("start>loop loop>a");
    long small =
        flow.journal().bytes(flow.run(Map.of("list", Collections.nCopies(1000, "value"))).id());
    long large =
        flow.journal().bytes(flow.run(Map.of("list", Collections.nCopies(4000, "value"))).id());
    assertThat(large).isLessThan(small * 41 / 10);
  }

  @Test
  void refusesANodeThatIsBothInALoopAndAfterIt() {
    flow.edges("start>loop loop>z loop:done>z")
        .assertInvalid("loop", "edges", "also waits for the loop's end");
  }

  @Test
  void refusesANodeInTwoUnrelatedLoops() {
    flow.node("other", "each")
        .edges("start>loop start>other loop>z other>z")
        .assertInvalid("z", "edges", "two loops");
  }
}
