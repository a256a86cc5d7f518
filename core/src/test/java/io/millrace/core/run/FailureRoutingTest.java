package io.millrace.core.run;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.FlowKit;
import org.junit.jupiter.api.Test;

class FailureRoutingTest {
  private static final String PACKET =
      "{success: false, error: {code: 'NETWORK_ERROR', message: 'It broke'}}";

  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow().node("f", "kit.fail");

  @Test
  void anUnhandledFailureStopsTheRun() {
    flow.edges("start>f f>a start>b")
        .run()
        .assertFailed(ErrorCode.NETWORK_ERROR, "It broke")
        .assertPath("start f!");
  }

  @Test
  void aCatchComesBeforeTheErrorHandle() {
    flow.node("c", "catch")
        .edges("start>f f:error>e f>plain f>c c:success>ok c:error>bad")
        .run()
        .assertSuccess()
        .assertPath("start f! (e) (plain) c (ok) bad");
  }

  @Test
  void theErrorHandleComesBeforeATolerantMerge() {
    flow.node("m", "gather", "{tolerant: true}")
        .edges("start>f f:error>e f>m")
        .run()
        .assertPath("start f! e (m)")
        .assertOutputs("e", "[" + PACKET + "]");
  }

  @Test
  void aTolerantMergeTakesAFailureFromFurtherUp() {
    flow.node("m", "gather", "{tolerant: true}")
        .edges("start>f f>a a>m start>b b>m")
        .run("1")
        .assertPath("start f! (a) b m")
        .assertOutputs("m", "[['f', 1]]");
  }

  @Test
  void aMergeThatIsNotTolerantNeverTakesAFailedBranchForOneNotTaken() {
    flow.node("strict", "gather")
        .node("m", "gather", "{tolerant: true}")
        .edges("start>f f>m f>strict start>strict")
        .run()
        .assertFailed(ErrorCode.NETWORK_ERROR, "The branch from 'f' failed");
  }

  @Test
  void continuingGivesAPacketAndNeverTheOldInput() {
    flow.metadata("{settings: {onError: 'continueExecution'}}")
        .edges("start>f f>a")
        .run("{reading: 5}")
        .assertOutputs("a", "[" + PACKET + "]");
  }

  @Test
  void aRoutingNodeContinuesByItsFallbackWithItsPayload() {
    flow.node("c", "fork", "{settings: {onError: 'continueExecution'}}")
        .edges("start>c c:true>a c:false>b")
        .run("{go: 'maybe'}")
        .assertOutputs("a", "[]")
        .assertOutputs("b", "[{go: 'maybe'}]");
  }

  @Test
  void anErrorOutputThatLeadsNowhereFailsTheRun() {
    flow.node("f", "kit.fail", "{settings: {onError: 'errorOutput'}}")
        .edges("start>f f>a")
        .run()
        .assertStatus("failed");
  }

  @Test
  void aCatchInALoopsBodyTakesTheLoopsOwnFailureOnce() {
    world
        .flow()
        .node("loop", "each")
        .node("c", "catch")
        .edges("start>loop loop>c c:success>ok c:error>bad loop:done>end")
        .run("{}")
        .assertSuccess()
        .assertPath("start loop! c (ok) bad (end)");
  }

  @Test
  void aBugInANodeFailsThatNode() {
    world.scripts.put(
        "a",
        context -> {
          throw new IllegalStateException("oops");
        });
    flow.node("a", "task")
        .edges("start>a")
        .run()
        .assertFailed(ErrorCode.EXECUTION_ERROR, "'a'", "oops");
  }
}
