package io.millrace.core.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Entry;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.node.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The database goes away just as a write is to be put on record. */
class HeldUpWriteTest {
  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow();
  private final AtomicInteger announced = new AtomicInteger();

  /** Makes the commits of the nth writes, counted from 1, take so long. */
  private void outage(int seconds, Integer... nth) {
    flow.journal()
        .beforeEachCommit(
            commit -> {
              if (commit.entries().stream().anyMatch(Entry.Write.class::isInstance)
                  && List.of(nth).contains(announced.incrementAndGet())) {
                flow.clock().advance(Duration.ofSeconds(seconds));
              }
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"send", "plc", "silent"})
  void theNodeStartsOverAndSendsOnce(String type) {
    AtomicInteger sent = new AtomicInteger();
    world.scripts.put(
        "w",
        context -> {
          sent.incrementAndGet();
          return Outcome.of(context.input());
        });
    outage(40, 1);

    FlowResult run = flow.node("w", type).edges("start>w w>z").run().assertPath("start w z");

    assertThat(announced).hasValue(2);
    assertThat(sent).hasValue(1);
    assertThat(run.execution().get("logs").toString()).contains("so the node starts over");
  }

  @Test
  void aMachineStillGetsNoStaleData() {
    outage(61, 1);
    flow.node("w", "plc").edges("start>w").run().assertFailed(ErrorCode.STALE_DATA);
    assertThat(world.sent).isEmpty();
  }

  @Test
  void aNodeThatHasSentSomethingDoesNotStartOver() {
    world.scripts.put(
        "w",
        context -> {
          context.beginWrite(Json.object());
          world.sent.add("second");
          return Outcome.of(context.input());
        });
    outage(40, 2);

    flow.node("w", "plc").edges("start>w").run().assertPath("start w");
    assertThat(world.sent).containsExactly("w", "second");
  }

  @Test
  void aNodeThatGoesOnAfterTheRefusalSendsNothingUntilItStartsOver() {
    world.scripts.put(
        "w",
        context -> {
          for (String value : List.of("a", "b")) {
            try {
              context.beginWrite(Json.object());
              world.sent.add(value);
            } catch (NodeFailure refused) {
              // As a node does that reports on each of its values.
            }
          }
          return Outcome.of(context.input());
        });
    outage(40, 1);

    flow.node("w", "task").edges("start>w").run().assertPath("start w");
    assertThat(world.sent).containsExactly("a", "b");
  }

  @Test
  void aDatabaseThatIsAlwaysSlowLetsTheWriteOutInTheEnd() {
    outage(3, 1, 2, 3, 4, 5);
    flow.node("w", "send").edges("start>w").run().assertPath("start w");
    assertThat(announced).hasValue(4);
    assertThat(world.sent).containsExactly("w");
  }
}
