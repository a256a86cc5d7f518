package io.millrace.core.run;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnrepeatableWriteTest {
  private final NodeFailure lost = new NodeFailure(ErrorCode.NETWORK_ERROR, "link lost");
  private static final String EAGER =
      "{settings: {retryOnFail: true, initialDelayMs: 30000, jitterFactor: 0, onError: 'continueExecution'}}";

  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow().node("w", "plc", EAGER);

  @Test
  void noSettingPolicyOrCatchGetsPastADoubt() {
    world.failing("w", 1, lost);
    FlowResult run =
        flow.metadata("{retry_policy: {}}").node("c", "catch").edges("start>w w>c").run("42");

    run.assertFailed(ErrorCode.OUTCOME_UNKNOWN, "link lost").assertPath("start w!");
    assertThat(run.execution().get("awaits_decision").asBoolean()).isTrue();
    assertJson(run.execution().at("/pending_write/write"), "{value: 42}");
    assertThatThrownBy(() -> flow.resume(run, null)).hasMessageContaining("\"send\" or \"skip\"");
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void sendWritesOnceMoreAndADoubtAfterThatAsksAgain() {
    world.failing("w", 2, lost);
    FlowResult second =
        flow.resume(flow.edges("start>w w>z").run(), WriteDecision.SEND)
            .assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    flow.resume(second, WriteDecision.SEND).assertPath("start w z");
    assertThat(world.sent).hasSize(3);
  }

  @Test
  void skipGoesOnWithoutWriting() {
    world.failing("w", 1, lost);
    flow.resume(flow.edges("start>w w>z").run(), WriteDecision.SKIP)
        .assertPath("start (w) z")
        .assertOutputs("z", "[{skipped: true}]");
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void aClearRefusalIsAnOrdinaryFailure() {
    world.failing("w", 1, new NodeFailure(ErrorCode.DEVICE_ERROR, "busy").certain());
    flow.edges("start>w").run().assertPath("start w");
    assertThat(world.sent).hasSize(2);
  }

  @Test
  void aNodeThatDoesNotAnnounceItsWriteIsInDoubtFromItsStart() {
    world.failing("w", 1, lost);
    flow.node("w", "silent", EAGER).edges("start>w").run().assertFailed(ErrorCode.OUTCOME_UNKNOWN);
  }

  @Test
  void theSettingRepeatableOverridesTheType() {
    world.failing("w", 1, lost);
    flow.node("w", "send", "{settings: {repeatable: false}}")
        .edges("start>w")
        .run()
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    world.failing("w", 1, lost);
    flow.node("w", "plc", "{settings: {repeatable: true}}")
        .run()
        .assertFailed(ErrorCode.NETWORK_ERROR);
  }

  @Test
  void aRunThatWaitedInTheBacklogDoesNotMoveTheMachine() {
    long id = flow.node("later", "plc").edges("start>w w>later").admit("start", "7");
    flow.clock().advance(Duration.ofSeconds(61));

    FlowResult stale = flow.finish(id).assertFailed(ErrorCode.STALE_DATA, "61 s", "60 s");
    assertJson(stale.execution().at("/pending_write/write"), "{value: 7}");
    assertThat(world.sent).isEmpty();

    flow.resume(stale, WriteDecision.SEND).assertFailed(ErrorCode.STALE_DATA, "'later'");
    assertThat(world.sent).containsExactly("w");
  }

  @Test
  void aDecisionToSendGoesStaleToo() {
    world.failing("w", 1, lost);
    long id = flow.edges("start>w").run().id();
    flow.journal()
        .commit(
            Interventions.resume(
                flow.journal().load(id), WriteDecision.SEND, "ann", flow.clock().instant()));
    flow.clock().advance(Duration.ofHours(8));
    flow.finish(id).assertFailed(ErrorCode.STALE_DATA);
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void aDelayDoesNotMakeDataStaleButRetriesDo() {
    flow.node("d", "wait", "{ms: 3600000}").edges("start>d d>w").run().assertPath("start d w");
    world.failing("w", 2, new NodeFailure(ErrorCode.DEVICE_ERROR, "busy").certain());
    flow.run().assertFailed(ErrorCode.STALE_DATA, "90 s");
  }

  @Test
  void aRestoredRunAsksBeforeEachWriteThatMustNotLeaveTwice() {
    flow.node("tell", "send").node("post", "silent").edges("start>tell tell>w w>post");
    long id = flow.admit("start", "7");
    restore(id);

    FlowResult held = flow.finish(id).assertFailed(ErrorCode.OUTCOME_UNKNOWN, "'w'", "backup");
    assertJson(held.execution().at("/pending_write/write"), "{value: 7}");
    assertThat(held.execution().get("logs").toString()).contains("Restored from a backup");
    assertThat(world.sent).containsExactly("tell");

    flow.resume(held, WriteDecision.SEND).assertFailed(ErrorCode.OUTCOME_UNKNOWN, "'post'");
    assertThat(world.sent).containsExactly("tell", "w");
  }

  @Test
  void aDecisionToSendFromBeforeTheBackupIsAskedAgain() {
    world.failing("w", 1, lost);
    long id = flow.edges("start>w").run().id();
    flow.journal()
        .commit(
            Interventions.resume(
                flow.journal().load(id), WriteDecision.SEND, "ann", flow.clock().instant()));
    restore(id);

    flow.finish(id).assertFailed(ErrorCode.OUTCOME_UNKNOWN, "backup");
    assertThat(world.sent).hasSize(1);
  }

  private void restore(long id) {
    StoredRun run = flow.journal().load(id);
    Entry mark = new Entry.Restored("start", "", flow.clock().millis(), 0);
    flow.journal().commit(Commit.following(run, List.of(mark), run.progress()));
  }

  @Test
  void ofTwoThatTakeUpOneRunOnlyOneWrites() {
    long id = flow.edges("start>w").admit("start", "{}");
    Run first = flow.load(id);
    Run second = flow.load(id);
    flow.advance(first);
    assertThatThrownBy(() -> flow.advance(second)).isInstanceOf(JournalException.class);
    assertThat(world.sent).hasSize(1);
  }

  @Test
  void dismissingClosesTheRunAndKeepsItsError() {
    world.failing("w", 1, lost);
    long id = flow.edges("start>w").run().id();
    flow.journal()
        .commit(Interventions.dismiss(flow.journal().load(id), "ann", flow.clock().instant()));
    JsonNode run = flow.result(id).assertStatus("cancelled").execution();
    assertThat(run.get("awaits_decision").asBoolean()).isFalse();
    assertThat(run.get("error_code").asText()).isEqualTo("OUTCOME_UNKNOWN");
  }
}
