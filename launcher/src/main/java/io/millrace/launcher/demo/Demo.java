package io.millrace.launcher.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.files.PrivateFiles;
import io.millrace.launcher.process.Ports;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The overheat alarm of examples/, with the oven that it polls and the receiver that it calls. */
public final class Demo implements AutoCloseable {
  /** The file in the data folder that tells which workflow is the demo's. */
  public static final String WORKFLOW_ID = "demo/workflow-id";

  private static final String CONNECTION = "/connections/demo-oven";
  private static final String WEBHOOK = "send_webhook";

  private final Path example;
  private final Path workflowIdFile;
  private final PrintStream out;
  private final int ovenPort;
  private final String alarmUrl;
  private final String secret;
  private final SimulatedOven oven;
  private final AlarmReceiver receiver;

  public Demo(Installation installation, DataFolder data, Ports ports, PrintStream out)
      throws IOException {
    this.example = installation.example("overheat-alarm");
    this.workflowIdFile = data.resolve(WORKFLOW_ID);
    this.out = out;
    this.ovenPort = ports.reserve("demo-oven");
    int receiverPort = ports.reserve("demo-receiver");
    this.alarmUrl = "http://" + Ports.LOOPBACK + ":" + receiverPort + "/alarm";
    this.secret = PrivateFiles.secret(data.resolve("demo/signing-secret"));
    this.oven = new SimulatedOven(ovenPort, System::currentTimeMillis);
    this.receiver = new AlarmReceiver(receiverPort, secret, out);
  }

  /** Creates what is missing and activates the workflow. What the user has edited stays. */
  public void install(ApiClient api) throws IOException, InterruptedException {
    installConnection(api);
    String id = installWorkflow(api);
    api.post("/workflows/" + id + "/activate", Map.of());
    out.printf("Demo: workflow %s polls a simulated oven on port %d%n", id, ovenPort);
  }

  private void installConnection(ApiClient api) throws IOException, InterruptedException {
    if (api.exists(CONNECTION) && api.get(CONNECTION).at("/config/port").asInt() == ovenPort) {
      return;
    }
    JsonNode connection = read("connection.json");
    connection.withObjectProperty("config").put("port", ovenPort);
    api.put(CONNECTION, connection);
  }

  private String installWorkflow(ApiClient api) throws IOException, InterruptedException {
    Optional<String> known = PrivateFiles.read(workflowIdFile);
    if (known.isPresent() && api.exists("/workflows/" + known.get())) {
      String path = "/workflows/" + known.get();
      JsonNode stored = api.get(path);
      // After a change of database the same id may be a workflow of the user's.
      if (stored.at("/metadata/demo").asBoolean()) {
        if (aimAtReceiver(stored)) {
          api.put(path, stored);
        }
        return known.get();
      }
    }
    JsonNode workflow = read("workflow.json");
    workflow.withObjectProperty("metadata").put("demo", true);
    aimAtReceiver(workflow);
    String id = api.post("/workflows", workflow).path("id").asText();
    PrivateFiles.write(workflowIdFile, id);
    return id;
  }

  /** Points the example's webhook at the receiver's present port, and tells if that changed it. */
  private boolean aimAtReceiver(JsonNode workflow) {
    boolean changed = false;
    for (JsonNode node : workflow.path("nodes")) {
      String url = node.at("/data/url").asText();
      boolean isOurs =
          node.path("type").asText().equals(WEBHOOK)
              && url.matches("http://127\\.0\\.0\\.1:\\d+/alarm");
      if (isOurs && !url.equals(alarmUrl)) {
        ObjectNode settings = node.withObjectProperty("data");
        settings.put("url", alarmUrl).put("signing_secret", secret);
        changed = true;
      }
    }
    return changed;
  }

  private JsonNode read(String name) throws IOException {
    return ApiClient.JSON.readTree(example.resolve(name).toFile());
  }

  @Override
  public void close() {
    receiver.close();
    oven.close();
  }
}
