package io.millrace.core.run;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.Outcome;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunRulesTest {
  private final Scripted.World world = new Scripted.World();
  private final FlowKit flow = world.flow();

  @Test
  void goesDepthFirstByEdgesInDocumentOrder() {
    flow.edges("start>b start>a b>b2 a>a2 b>b3").run().assertPath("start b b2 b3 a a2");
  }

  @Test
  void aNodeWaitsForAllItsEdges() {
    flow.node("m", "gather")
        .node("a", "kit.emit", "{json: 1}")
        .node("b", "kit.emit", "{json: 2}")
        .edges("start>a a>m m>z start>b b>m")
        .run()
        .assertPath("start a b m z")
        .assertOutputs("z", "[[1, 2]]");
  }

  @Test
  void skipsABranchNotTakenAndLetsBranchesRejoin() {
    flow.node("c", "fork").edges("start>c c:true>a c:false>b b>b2 a>z b2>z");
    flow.run("{go: true}").assertPath("start c a (b) (b2) z").assertOutputs("z", "[{go: true}]");
    flow.run("{go: false}").assertPath("start c (a) b b2 z");
  }

  @Test
  void twoDeliveriesFailAPlainNodeAndAskForAMerge() {
    flow.edges("start>a start>b a>z b>z")
        .run()
        .assertFailed(ErrorCode.CONFIG_ERROR, "'a' and 'b'", "Add a Merge");
  }

  @Test
  void aRunStartsAtOneOfSeveralTriggers() {
    flow.node("other", "kit.start").edges("start>a a>z other>z");
    flow.runFrom("other", "{n: 1}")
        .assertPath("other z (start) (a)")
        .assertOutputs("z", "[{n: 1}]");
    flow.run().assertPath("start a z (other)");
  }

  @Test
  void theOutputIsThatOfTheLastNodeThatRan() {
    FlowResult run =
        flow.node("c", "fork")
            .node("a", "kit.emit", "{json: 'hot'}")
            .edges("start>c c:true>a c:false>b")
            .run("{go: true}");
    assertThat(run.execution().get("output").asText()).isEqualTo("hot");
  }

  @Test
  void storesAPayloadOnceHoweverManyNodesPassItOn() {
    FlowResult run =
        flow.node("a", "kit.emit", Map.of("json", "x".repeat(10_000)))
            .edges("start>a a>b b>c c>d")
            .run();
    assertThat(run.record("d").get("input").asText()).hasSize(10_000);
    assertThat(flow.journal().bytes(run.id())).isBetween(10_000L, 11_000L);
  }

  @Test
  void keepsNullNulAndExactNumbersThroughTheJournal() {
    JsonNode odd =
        Json.parse("{\"text\": \"a\\u0000b\\ud800\", \"big\": 9007199254740993, \"price\": 1.10}");
    FlowResult run =
        flow.node("a", "kit.emit", Map.of("json", odd))
            .node("b", "kit.emit")
            .edges("start>a a>b b>c")
            .run("{n: 1}");
    assertThat(Json.write(run.record("a").get("output"))).isEqualTo(Json.write(odd));
    run.assertOutputs("b", "[null]").assertOutputs("c", "[null]");
  }

  @Test
  void variablesCountOnlyFromANodeThatSucceeds() {
    world.scripts.put(
        "a",
        context -> {
          context.setVariable("kept", Json.of(1));
          return Outcome.of(context.input());
        });
    world.scripts.put(
        "b",
        context -> {
          context.setVariable("lost", Json.of(2));
          throw new NodeFailure(ErrorCode.DEVICE_ERROR, "no");
        });
    world.scripts.put("c", context -> Outcome.of(context.variables()));
    FlowResult run =
        flow.node("a", "task")
            .node("b", "task")
            .node("c", "task")
            .edges("start>a a>b b:error>c")
            .run();
    run.assertOutputs("c", "[{kept: 1}]");
    assertJson(run.execution().at("/context/vars"), "{kept: 1}");
  }

  @Test
  void keepsDebugEntriesOnlyInDebugMode() {
    world.scripts.put(
        "a",
        context -> {
          context.log(LogLevel.DEBUG, "fine", null);
          context.log(LogLevel.INFO, "coarse", null);
          return Outcome.of(context.input());
        });
    flow.node("a", "task").edges("start>a");
    assertThat(flow.run().execution().get("logs").findValuesAsText("message"))
        .containsExactly("coarse");
    flow.node("a", "task", "{settings: {debugMode: true}}");
    assertThat(flow.run().execution().get("logs").findValuesAsText("message"))
        .startsWith("fine", "coarse")
        .hasSize(3);
  }

  @Test
  void aRunThatTouchesNothingNeedsOneCommitAfterItsAdmission() {
    flow.edges("start>a a>b b>c").run().assertSuccess();
    assertThat(flow.journal().commits()).isEqualTo(2);
  }

  @Test
  void aLowerHistoryLevelTrimsSuccessesOnly() {
    flow.metadata("{history: 'summary'}").node("c", "fork").edges("start>c c:true>a");
    FlowResult good = flow.run("{go: true}").assertPath("");
    assertJson(good.execution().get("output"), "{go: true}");
    flow.run("{}").assertPath("start c!");
  }
}
