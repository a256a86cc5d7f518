package io.millrace.system.designer;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TransferIT extends SystemTest {
  private static Workflow signing(String url, String secret) {
    return Workflow.single(
        "send_webhook",
        Map.of("url", url, "signing_secret", secret, "payloadFields", List.of("n")));
  }

  @Test
  void restoringBringsBackTheDocumentAndItsSecretAsANewVersion() {
    Receiver receiver = closeAfter(new Receiver());
    Flow flow = api.save(signing(receiver.url(), "first")).activate();
    flow.run("{n: 1}");
    api.put(flow.path(), signing(receiver.url(), "second"));
    flow.run("{n: 1}");
    String restore = flow.path() + "/versions/1/restore";

    api.raw().post(restore, "{baseVersion: 1}").expect(409);
    api.raw().post(flow.path() + "/versions/9/restore", "{}").expect(404);
    JsonNode restored = api.post(restore, "{baseVersion: 2}");
    flow.run("{n: 1}");

    assertThat(restored.path("version").asInt()).isEqualTo(3);
    assertThat(restored.path("liveVersion").asInt()).isOne();
    List<String> signatures =
        receiver.await(3).stream().map(request -> request.header("X-Voodflow-Signature")).toList();
    assertThat(signatures.get(2)).isEqualTo(signatures.get(0)).isNotEqualTo(signatures.get(1));
  }

  @Test
  void anExportHasNoSecretAndItsImportAsksForIt() {
    Flow flow = api.save(signing("http://127.0.0.1:1/", "hush-hush"));

    JsonNode file = api.get(flow.path() + "/export");

    assertThat(file.toString()).doesNotContain("hush-hush", "encrypted");
    assertThat(file.path("formatVersion").asInt()).isOne();
    assertThat(file.at("/requires/secrets"))
        .isEqualTo(json("[{nodeId: 'it', field: 'signing_secret'}]"));
    JsonNode refused = api.raw().post("/workflows/import", file).expect(422);
    assertThat(refused.at("/errors/0/field").asText()).isEqualTo("signing_secret");
    assertThat(api.post("/workflows/import?into=" + flow.id(), file).path("version").asInt())
        .isEqualTo(2);
    api.raw().get(flow.path() + "/export?version=3").expect(404);
  }

  @Test
  void aFileReadsTheSameInEveryUnicodeEncodingAndKeepsItsLayout() {
    Workflow document =
        Workflow.single("dummy_data", "{label: 'Ofen 80 °C 🔥', json: 9007199254740993}")
            .with(
                "{viewport: {x: 1, y: 2, zoom: 0.5}, notes: [{id: 'n', text: '<b>', position: {x: 3, y: 4}}]}");
    ((ObjectNode) document.document().at("/nodes/1")).set("position", json("{x: 260, y: -40.5}"));
    JsonNode file = api.get(api.save(document).path() + "/export");
    document
        .document()
        .forEachEntry((field, value) -> assertThat(file.path(field)).isEqualTo(value));
    String text = file.toPrettyString().replace("\n", "\r\n");

    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + text).getBytes(Charset.forName(encoding));
        JsonNode saved = api.raw().post("/workflows/import", bytes).expect(201);
        assertThat(api.get("/workflows/" + saved.path("id") + "/export"))
            .as(encoding)
            .isEqualTo(file);
      }
    }
  }

  @Test
  void saysWhatIsMissingOrWrongWithAFile() {
    ObjectNode file =
        Workflow.single("modbus.read", "{connection_id: 'no-such-plc', functionId: 'f'}")
            .node(
                "ask", "http_request", "{url: 'http://127.0.0.1:1/', credentialId: 'no-such-key'}")
            .document();

    assertThat(api.raw().post("/workflows/import", file).expect(422).path("errors"))
        .isEqualTo(
            json(
                "[{nodeId: 'it', field: 'connectionId', message: \"there is no connection 'no-such-plc'\"}]"));
    JsonNode opened = api.post("/drafts/import", file);
    assertThat(opened.path("document")).isEqualTo(file);
    assertThat(opened.path("requires"))
        .isEqualTo(
            json(
                """
                {connections: [{id: 'no-such-plc', type: 'modbus', exists: false}],
                 credentials: [{id: 'no-such-key', exists: false}], secrets: []}"""));
    assertThat(
            api.raw()
                .post("/workflows/import", file.put("formatVersion", 2))
                .expect(422)
                .path("detail")
                .asText())
        .contains("later release");
    assertThat(
            api.raw()
                .post("/workflows/import", "{type: 'modbus'}")
                .expect(422)
                .path("detail")
                .asText())
        .contains("not a workflow");
  }

  @Test
  void eachExampleBringsItsConnectionsAndLacksNothingElse() {
    JsonNode examples = api.get("/examples").path("items");

    assertThat(examples.valueStream().map(example -> example.path("title").asText()))
        .contains("Overheat alarm");
    for (JsonNode example : examples) {
      assertThat(example.path("description").asText()).isNotBlank();
      assertThat(example.at("/requires/connections"))
          .allSatisfy(
              needed -> assertThat(needed.at("/document/type")).isEqualTo(needed.path("type")));
      assertThat(api.post("/drafts/import", example.path("document")).path("errors"))
          .allSatisfy(
              error -> assertThat(error.path("field").asText()).isIn("connectionId", "functionId"));
    }
  }
}
