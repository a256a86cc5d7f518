package io.millrace.system.files;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.freePort;
import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Mosquitto;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file nodes in the deployed server, and the two examples that use them. */
class FilesIT extends SystemTest {
  private static final Path EXAMPLES = Project.ROOT.resolve("examples");
  private static final String USER = System.getProperty("user.name");

  private final int port = freePort();
  @TempDir Path folder;

  @Test
  void runsTheFileDropExampleAcrossARestartOfTheShare() throws IOException {
    Peer samba = start("samba.sh");
    Mosquitto broker = closeAfter(new Mosquitto());
    ObjectNode scada = example("file-drop/broker.json");
    scada.withObject("config").put("port", broker.port());
    Path inbound = Files.createDirectories(folder.resolve("share/inbound"));
    Flow flow =
        activate("file-drop", Map.of("plant-share", share(), "scada", api.connection(scada)));
    flow.awaitExecution("success");

    samba.process().descendants().forEach(ProcessHandle::destroyForcibly);
    samba.kill();
    assertThat(flow.awaitExecution("failed").errorCode()).isEqualTo("NETWORK_ERROR");
    Path drop = Files.copy(EXAMPLES.resolve("file-drop/lot-00420.csv"), inbound.resolve("lot.csv"));
    Files.setLastModifiedTime(drop, FileTime.fromMillis(1_000_000_000_000L));
    start("samba.sh");

    eventually(() -> assertThat(drop).doesNotExist());
    flow.pause();
    assertThat(filesIn("share/processed"))
        .singleElement()
        .asString()
        .matches(".*/\\d{4}-\\d\\d-\\d\\d/lot.csv");
    Map<String, String> metrics = new HashMap<>();
    broker
        .await("DDATA/file-drop/packer", 1)
        .get(0)
        .at("/payload/metrics")
        .forEach(
            metric -> metrics.put(metric.path("name").asText(), metric.path("value").asText()));
    assertThat(metrics).isEqualTo(Map.of("lot", "00420", "boxes", "2", "kg", "24.25"));
  }

  @Test
  void runsTheDailyExportExample() throws Exception {
    start("samba.sh");
    Flow flow =
        activate("daily-export", Map.of("plant-share", share(), "mes-db", ordersDatabase()));

    flow.awaitExecution("success");
    flow.pause();

    Path export =
        filesIn("share/exports").stream()
            .filter(file -> file.endsWith("orders.csv"))
            .findFirst()
            .orElseThrow();
    assertThat(Files.readString(export))
        .isEqualTo("\uFEFFid,customer,qty\r\n1,\"Müller, AG\",5\r\n2,'=1+1,7\r\n");
  }

  @Test
  void carriesAFileFromSftpToALocalFolder() throws IOException {
    start("sshd.sh");
    Files.writeString(folder.resolve("a.csv"), "lot\nA1\n");
    String sftp =
        api.connection(
            Map.of(
                "type",
                "sftp",
                "config",
                Map.of(
                    "host",
                    "127.0.0.1",
                    "port",
                    port,
                    "username",
                    USER,
                    "basePath",
                    folder.toString(),
                    "hostKey",
                    Files.readString(folder.resolve("fingerprint")),
                    "privateKey",
                    Files.readString(folder.resolve("user")),
                    "passphrase",
                    "for-tests"),
                "functions",
                json("[{id: 'f', type: 'sftp.fetch.file', params: {fileName: '*.csv'}}]")));
    // An open link would keep its sshd session alive after the test.
    closeAfter(() -> api.delete("/connections/" + sftp));

    api.save(
            Workflow.manual()
                .node("fetch", "sftp.fetch", Map.of("connectionId", sftp, "functionId", "f"))
                .node(
                    "write",
                    "file.write",
                    "{connectionId: '%s', functionId: 'f', params: {fileName: 'out/b.csv', inputFormat: 'base64', data: '{{ data.data }}'}}"
                        .formatted(local("file.write.file")))
                .edges("start>fetch>write"))
        .run()
        .assertStatus("success");

    assertThat(folder.resolve("out/b.csv")).hasContent("lot\nA1\n");
  }

  @Test
  void takesA25MegabyteCsvWithinTheDefaultHeap() throws IOException {
    StringBuilder csv = new StringBuilder("at;lot;part;kg;qty;note\r\n");
    int rows = 0;
    while (csv.length() < 25_000_000) {
      csv.append(
          "2027-03-15 06:30:00;L%d;00%d;%d,25;%d;Größe ok\r\n"
              .formatted(rows, rows % 9000, rows % 500, ++rows));
    }
    Files.writeString(folder.resolve("large.csv"), csv);
    Flow flow =
        api.save(
            Workflow.manual()
                .node(
                    "fetch",
                    "file.fetch",
                    "{connectionId: '%s', functionId: 'f', params: {fileName: 'large.csv'}}"
                        .formatted(local("file.fetch.file")))
                .node("extract", "file_extractor", "{inputField: 'data.data'}")
                .node(
                    "last",
                    "file.write",
                    "{connectionId: '%s', functionId: 'f', params: {fileName: 'result', data: '{{ count }} rows, the last {{ data[%d].qty }}'}}"
                        .formatted(local("file.write.file"), rows - 1))
                .edges("start>fetch>extract>last"));

    flow.start("{}");

    JsonNode ended =
        eventually(
            () -> flow.executions("limit=1").at("/items/0"),
            run -> !run.path("status").asText().matches("pending|running"));
    assertThat(ended.path("status").asText()).as(ended::toString).isEqualTo("success");
    assertThat(folder.resolve("result")).hasContent(rows + " rows, the last " + rows);
  }

  private Peer start(String script) {
    return closeAfter(Peer.start("system-tests/peers/" + script, folder.toString(), "" + port))
        .awaitPort(port);
  }

  private String local(String function) {
    return api.connection(
        "{type: 'file', writable: true, config: {basePath: '%s'}, functions: [{id: 'f', type: '%s'}]}"
            .formatted(folder, function));
  }

  private String share() throws IOException {
    ObjectNode share = example("file-drop/share.json");
    share.withObject("config").put("port", port).put("username", USER).put("password", "for-tests");
    return api.connection(share);
  }

  /** The example as it ships, but with this test's connections and a quicker schedule. */
  private Flow activate(String name, Map<String, String> ids) throws IOException {
    ObjectNode workflow = example(name + "/workflow.json");
    for (String field : List.of("connectionId", "credentialId")) {
      workflow
          .findParents(field)
          .forEach(data -> ((ObjectNode) data).put(field, ids.get(data.path(field).asText())));
    }
    workflow.withObject("/nodes/0/data").put("interval", 1).put("cronExpression", "* * * * * *");
    Flow flow = new Flow(api, api.post("/workflows", workflow).path("id").asLong());
    closeAfter((AutoCloseable) flow::pause);
    return flow.activate();
  }

  private String ordersDatabase() throws Exception {
    String name = unique("mes").replace('-', '_');
    try (Connection admin = server.database();
        Statement statement = admin.createStatement()) {
      statement.execute("create user %s password 'for-tests'".formatted(name));
      statement.execute("create database %s owner %s".formatted(name, name));
    }
    int postgres = server.portOf("postgres");
    try (Connection mes =
            DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:%d/%s".formatted(postgres, name), name, "for-tests");
        Statement statement = mes.createStatement()) {
      statement.execute("create table orders (id int, customer text, qty int, done boolean)");
      statement.execute(
          "insert into orders values (1, 'Müller, AG', 5, false), (2, '=1+1', 7, false), (3, 'Done', 1, true)");
    }
    api.put(
        "/credentials/" + name,
        Map.of(
            "type",
            "postgresql",
            "config",
            Map.of(
                "host",
                "127.0.0.1",
                "port",
                postgres,
                "database",
                name,
                "username",
                name,
                "password",
                "for-tests")));
    return name;
  }

  private List<Path> filesIn(String below) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve(below))) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static ObjectNode example(String file) throws IOException {
    return (ObjectNode) json(Files.readString(EXAMPLES.resolve(file)));
  }
}
