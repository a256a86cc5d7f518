package io.millrace.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.core.kit.FlowKit;
import io.millrace.core.workflow.WorkflowReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchStepRunnerTest {
  private final BatchStepRunner runner = new BatchStepRunner();
  private final List<String> seen = new ArrayList<>();

  @Test
  void runsAJobInsideAStepOnTheCallingThread() {
    Thread caller = Thread.currentThread();
    runner.run(
        "workflow",
        List.of("workflow", "b"),
        outer -> {
          seen.add("outer" + outer);
          runner.run("body", List.of("x", "y"), inner -> seen.add("inner" + inner));
          assertThat(Thread.currentThread()).isSameAs(caller);
        });
    assertThat(seen).containsExactly("outer0", "inner0", "inner1", "outer1", "inner0", "inner1");
  }

  @Test
  void endsTheJobAtAStepThatThrowsAndThrowsItOn() {
    RuntimeException stop = new IllegalStateException("stop");
    assertThatThrownBy(
            () ->
                runner.run(
                    "job",
                    List.of("a", "b", "c"),
                    index -> {
                      seen.add("step" + index);
                      if (index == 1) {
                        throw stop;
                      }
                    }))
        .isSameAs(stop);
    assertThat(seen).containsExactly("step0", "step1");
  }

  @Test
  void runsTheLongestWorkflowThatCanBeSaved() {
    FlowKit flow = FlowKit.of().steps(runner).edges("start>n1");
    for (int n = 2; n < WorkflowReader.MAX_NODES; n++) {
      flow.edges("n%d>n%d".formatted(n - 1, n));
    }
    flow.run("{v: 1}").assertSuccess().assertOutputs("n499", "[{v: 1}]");
  }
}
