package io.millrace.system.engine;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class WorkflowsIT extends SystemTest {
  private static Workflow answering(String word) {
    return Workflow.single("dummy_data", Map.of("json", Map.of("word", word)));
  }

  @Test
  void savingMakesAVersionAndOnlyActivatingChangesWhatIsLive() {
    String path = unique("versions");
    Function<String, Workflow> hook =
        word ->
            Workflow.triggeredBy(
                    "webhook_trigger", Map.of("path", path, "auth", "none", "respond", "lastNode"))
                .node("it", "set", Map.of("fields", Map.of("word", word)))
                .edges("start>it");
    Flow flow = api.save(hook.apply("old")).activate();

    JsonNode saved = api.put(flow.path(), hook.apply("new"));

    assertThat(List.of(saved.path("version").asInt(), saved.path("liveVersion").asInt()))
        .containsExactly(2, 1);
    assertThat(server.http().post("/hooks/" + path, "{}").ok()).isEqualTo(json("{word: 'old'}"));
    flow.activate();
    assertThat(server.http().post("/hooks/" + path, "{}").ok()).isEqualTo(json("{word: 'new'}"));
    assertThat(api.get(flow.path() + "/versions/1").at("/nodes/1/data/fields/word").asText())
        .isEqualTo("old");
    assertThat(flow.executions("").findValuesAsText("workflow_version")).containsExactly("2", "1");
  }

  @Test
  void aSaveBasedOnAnOlderVersionIsRefused() {
    Flow flow = api.save(answering("first"));
    api.put(flow.path(), answering("ann").with("{baseVersion: 1}"));
    api.raw().put(flow.path(), answering("bob").with("{baseVersion: 1}")).expect(409);
    assertThat(flow.run().output()).isEqualTo(json("{word: 'ann'}"));
  }

  @Test
  void aBrokenWorkflowIsRefusedWithEveryNodeAndField() {
    Reply reply =
        api.raw()
            .post(
                "/workflows",
                Workflow.manual()
                    .node("a", "no_such_node")
                    .node("b", "set", "{fields: {x: '{{ 1 + }}'}}")
                    .node("c", "data_viewer")
                    .edges("start>a>b>a c:nope>b start>ghost"));

    assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
    assertThat(
            reply
                .expect(422)
                .path("errors")
                .valueStream()
                .map(error -> error.path("nodeId").asText() + " " + error.path("field").asText()))
        .containsExactlyInAnyOrder(
            "a type", "b fields.x", "a edges", "c edges[3].sourceHandle", "start edges[4].target");
  }

  @Test
  void malformedJsonIsA400WithItsPosition() {
    JsonNode problem =
        api.raw().post("/workflows", "{\n  \"title\": oops}".getBytes(UTF_8)).expect(400);
    assertThat(problem.path("detail").asText()).contains("line 2");
  }

  @Test
  void takesABodyThatCurlSendsAsAForm() {
    Flow flow = api.save(Workflow.manual());
    JsonNode run =
        api.raw()
            .withHeader("Content-Type", "application/x-www-form-urlencoded")
            .post(flow.path() + "/run?wait=true", "{text: '50% & more'}")
            .ok();
    assertThat(run.path("output")).isEqualTo(json("{text: '50% & more'}"));
  }

  @Test
  void aSecretIsEncryptedNeverShownAndKeptByItsMarker() throws Exception {
    Receiver receiver = closeAfter(new Receiver());
    String secret = unique("hush");
    Flow flow =
        api.save(
            Workflow.single(
                "send_webhook",
                Map.of(
                    "url",
                    receiver.url(),
                    "signing_secret",
                    secret,
                    "payloadFields",
                    List.of("n"))));
    Execution before = flow.run("{n: 1}");

    JsonNode shown = api.get(flow.path());
    api.put(flow.path(), shown);
    flow.run("{n: 1}");

    assertThat(shown + " " + before.json()).doesNotContain(secret);
    assertThat(
            receiver.await(2).stream()
                .map(request -> request.header("X-Voodflow-Signature"))
                .distinct())
        .singleElement()
        .asString()
        .hasSize(64);
    try (Connection database = server.database();
        ResultSet rows =
            database
                .createStatement()
                .executeQuery(
                    "select string_agg(document, '') from workflow_version where workflow_id = "
                        + flow.id())) {
      rows.next();
      assertThat(rows.getString(1)).contains("signing_secret").doesNotContain(secret);
    }
  }

  @Test
  void deletingAWorkflowKeepsItsRuns() {
    Flow flow = api.save(answering("gone"));
    long id = flow.run().id();
    api.delete(flow.path());
    api.raw().get(flow.path()).expect(404);
    assertThat(api.execution(id).outputs("it")).containsExactly(json("{word: 'gone'}"));
  }

  @Test
  void listsEachNodeTypeWithHandlesAndSchema() {
    JsonNode types = api.get("/node-types");
    JsonNode condition =
        types
            .path("items")
            .valueStream()
            .filter(type -> type.path("type").asText().equals("condition"))
            .findFirst()
            .orElseThrow();
    assertThat(types.path("items")).hasSize(types.path("total").asInt());
    assertThat(condition.path("handles")).isEqualTo(json("['true', 'false', 'error']"));
    assertThat(condition.at("/schema/properties/logicalOperator/default").asText())
        .isEqualTo("AND");
  }
}
