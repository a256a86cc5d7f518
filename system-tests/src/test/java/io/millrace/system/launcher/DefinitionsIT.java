package io.millrace.system.launcher;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What apply does with a folder. CommandLineIT has the way from and to real files. */
class DefinitionsIT extends SystemTest {
  private final String name = unique("plant");
  private final String workflowFile = "workflows/" + name + ".json";
  private final String connectionFile = "connections/" + name + ".json";
  private final Map<String, JsonNode> files = new HashMap<>();
  private final Map<String, String> secrets = new HashMap<>();

  @Test
  void aWorkflowIsCheckedAgainstTheConnectionThatComesWithIt() {
    files.put(
        connectionFile,
        json(
            "{type: 'modbus', config: {host: '127.0.0.1'}, functions: [{id: 'temp', type: 'modbus.read.holdingRegisters', params: {address: 0}}]}"));
    put(
        Workflow.single("modbus.read", Map.of("connectionId", name, "functionId", "typo"))
            .with("{active: true}"));

    assertThat(errors()).singleElement().asString().contains(workflowFile, "no function 'typo'");
    api.raw().get("/connections/" + name).expect(404);

    put(
        Workflow.single("modbus.read", Map.of("connectionId", name, "functionId", "temp"))
            .with("{active: true}"));
    assertThat(steps(send("plan").ok())).containsExactly("create", "create activate");
    api.raw().get("/connections/" + name).expect(404);
    Flow flow = flowOf(send("apply").ok());

    assertThat(api.get(flow.path()).path("liveVersion").asInt()).isEqualTo(1);
    assertThat(apply()).isEmpty();
    assertThat(api.get("/audit?limit=5&target=/definitions/apply").toString())
        .contains(connectionFile);
  }

  @Test
  void aSecretMakesAVersionOnlyWhenItsValueChanges() {
    put(hook(name, json("{$env: 'HOOK_KEY'}")));
    assertThat(errors())
        .singleElement()
        .asString()
        .contains("start.secret", "set the variable HOOK_KEY");

    secrets.put("HOOK_KEY", "first");
    Flow flow = flowOf(send("apply").ok());
    assertThat(apply()).isEmpty();
    secrets.clear();
    assertThat(send("apply").ok().path("unsetVariables")).isEqualTo(json("['HOOK_KEY']"));
    secrets.put("HOOK_KEY", "second");

    assertThat(apply()).containsExactly("update activate");
    assertThat(api.get(flow.path()).path("liveVersion").asInt()).isEqualTo(2);
  }

  @Test
  void aSecretComesFromNoFileAndGoesIntoNoOtherField() {
    files.put(
        connectionFile,
        json(
            "{type: 'smb', config: {host: '127.0.0.1', share: 's', username: 'u', password: 'in-git'}}"));
    assertThat(errors())
        .singleElement()
        .asString()
        .contains("password", "does not belong in a file")
        .doesNotContain("in-git");

    files.clear();
    secrets.put("KEY", "kept-secret");
    put(Workflow.single("dummy_data", "{json: {$env: 'KEY'}}"));

    assertThat(flowOf(send("apply").ok()).run().output()).isEqualTo(json("{$env: 'KEY'}"));
  }

  @Test
  void aWorkflowSurvivesANewTitleAndANewFileName() {
    Workflow workflow = Workflow.manual();
    put(workflow);
    Flow flow = flowOf(send("apply").ok());

    put(workflow.with(Map.of("title", unique("Renamed"))));
    assertThat(flowOf(send("apply").ok())).isEqualTo(flow);
    files.put("workflows/" + unique("moved") + ".json", files.remove(workflowFile));
    assertThat(flowOf(send("apply").ok())).isEqualTo(flow);

    assertThat(apply()).isEmpty();
    assertThat(api.get(flow.path()).path("version").asInt()).isEqualTo(3);
  }

  @Test
  void activeDecidesWhatIsLiveAndMakesNoVersion() {
    Workflow workflow = Workflow.manual();
    put(workflow);
    Flow flow = flowOf(send("apply").ok());

    put(workflow.with("{active: true}"));
    assertThat(apply()).containsExactly("none activate");
    workflow.document().remove("active");
    assertThat(apply()).isEmpty();
    put(workflow.with("{active: false}"));
    assertThat(apply()).containsExactly("none pause");
    assertThat(api.get(flow.path()).path("version").asInt()).isEqualTo(1);

    put(workflow.with("{activ: true}"));
    assertThat(errors()).singleElement().asString().contains("activ: is not a field");
  }

  @Test
  void twoWorkflowsOnOneWebhookPathAreRefusedBeforeEitherIsSaved() {
    secrets.put("KEY", "k");
    put(hook(name, json("{$env: 'KEY'}")));
    files.put("workflows/" + name + "2.json", hook(name, json("{$env: 'KEY'}")).document());

    assertThat(errors()).singleElement().asString().contains(name + "2.json", "is taken");

    files.remove("workflows/" + name + "2.json");
    assertThat(steps(send("plan").ok())).containsExactly("create activate");
  }

  private static Workflow hook(String path, JsonNode secret) {
    return Workflow.triggeredBy(
            "webhook_trigger", Map.of("path", path, "auth", "hmac", "secret", secret))
        .with("{active: true}");
  }

  private void put(Workflow workflow) {
    files.put(workflowFile, workflow.document());
  }

  private Reply send(String action) {
    return api.raw().post("/definitions/" + action, Map.of("files", files, "secrets", secrets));
  }

  private List<String> apply() {
    return steps(send("apply").ok());
  }

  private List<String> errors() {
    return send("apply").expect(422).path("errors").valueStream().map(JsonNode::toString).toList();
  }

  private static List<String> steps(JsonNode report) {
    return report
        .path("changes")
        .valueStream()
        .map(
            change -> (change.path("save").asText() + " " + change.path("live").asText("")).strip())
        .toList();
  }

  private Flow flowOf(JsonNode report) {
    JsonNode changes = report.path("changes");
    Flow flow = new Flow(api, changes.path(changes.size() - 1).path("workflowId").asLong());
    closeAfter(flow::pause);
    return flow;
  }
}
