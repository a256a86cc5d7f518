package io.millrace.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.MemoryJournal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crashes a run at each of its commits in turn, and lets it go on from the journal. */
class CrashTest {
  private static final String INPUT = "{list: [1, 2, 3, 4]}";

  private static FlowKit plant(Scripted.World world) {
    world.failing("tell", 1, new NodeFailure(ErrorCode.NETWORK_ERROR, "down"));
    return world
        .flow()
        .metadata("{settings: {staleAfterSeconds: 3600, retryOnFail: true, initialDelayMs: 5000}}")
        .node("loop", "each")
        .node("move", "plc")
        .node("pause", "wait", "{ms: 10000}")
        .node("batch", "pairs")
        .node("all", "gather", "{closes: true}")
        .node("tell", "send")
        .edges("start>loop loop>move move>pause pause>batch batch>all all>tell");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noMachineMovesTwiceAndNoItemIsLost(boolean afterStoring) {
    FlowKit undisturbed = plant(new Scripted.World());
    undisturbed.run(INPUT).assertSuccess();
    int commits = undisturbed.journal().commits() - 1;
    assertThat(commits).isGreaterThan(15);

    int doubts = 0;
    for (int nth = 1; nth <= commits; nth++) {
      Scripted.World world = new Scripted.World();
      FlowKit flow = plant(world);
      long id = flow.admit("start", INPUT);
      flow.journal().crashAtCommit(nth, afterStoring);
      assertThatThrownBy(() -> flow.finish(id)).isInstanceOf(MemoryJournal.Crash.class);

      FlowResult run = flow.finish(id);
      if (run.execution().get("awaits_decision").asBoolean()) {
        doubts++;
        // As a person would, look at the machine before deciding.
        boolean arrived =
            world.sent.contains(
                "move" + (run.execution().at("/pending_write/write/value/item").asInt() - 1));
        run = flow.resume(run, arrived ? WriteDecision.SKIP : WriteDecision.SEND);
      }

      run.assertSuccess();
      assertThat(world.sent)
          .as("crash at commit %d", nth)
          .filteredOn(write -> write.startsWith("move"))
          .containsExactly("move0", "move1", "move2", "move3");
      assertThat(run.outputs("tell").get(0).valueStream().mapToInt(JsonNode::size))
          .containsExactly(2, 2);
      assertThat(flow.journal().queue("batch").count()).isZero();
    }
    assertThat(doubts).isEqualTo(4);
  }
}
