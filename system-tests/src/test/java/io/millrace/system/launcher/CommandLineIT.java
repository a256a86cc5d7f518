package io.millrace.system.launcher;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each call is a JVM, so each proves several things. */
class CommandLineIT extends SystemTest {
  @TempDir Path folder;

  private final Map<String, String> environment =
      new HashMap<>(Map.of("MILLRACE_URL", server.url(), "MILLRACE_TOKEN", server.adminToken()));

  @Test
  void aFileFromNotepadIsImportedRunListedAndExportedWithItsNumbersExact() throws IOException {
    String title = unique("Ofen über");
    String document =
        Workflow.single(
                "js_code",
                Map.of("code", "if ($input.fail) throw new Error('too \\u001b[2Jhot'); return 1"))
            .node("echo", "set", "{fields: {lot: '{{ $trigger.lot }}', limit: 'LIMIT'}}")
            .edges("it>echo")
            .with(Map.of("title", title))
            .document()
            .toPrettyString()
            .replace("\"LIMIT\"", "80.10");
    Path file =
        Files.writeString(
            folder.resolve("oven flow.json"), "\uFEFF" + document.replace("\n", "\r\n"), UTF_16LE);

    assertThat(millrace(0, "import", file)).contains("Saved", "version 1");
    assertThat(
            millrace(
                0,
                "run",
                title,
                "--input",
                Files.writeString(folder.resolve("in.json"), "{\"lot\": 9007199254740993}")))
        .contains("\"lot\": 9007199254740993", "\"limit\": 80.10");
    assertThat(
            millrace(
                3,
                "run",
                title,
                "--input",
                Files.writeString(folder.resolve("in.json"), "{\"fail\": true}")))
        .contains("failed with EXECUTION_ERROR", "too \\u001b[2Jhot")
        .doesNotContain("\u001b");
    assertThat(
            millrace(0, "executions", "--workflow", title)
                .lines()
                .skip(1)
                .map(row -> row.split(" +")[2]))
        .containsExactly("failed", "success");
    assertThat(millrace(0, "export", title))
        .contains("\"format\": \"millrace-workflow\"", title, "80.10");
  }

  @Test
  void oneBadFileIsNamedAndKeepsTheGoodOneOut() throws IOException {
    Workflow good = Workflow.manual();
    Path goodFile = Files.writeString(folder.resolve("good.json"), good.document().toString());
    Path badFile =
        Files.writeString(
            folder.resolve("bad.json"), Workflow.single("delay", "{}").document().toString());

    assertThat(millrace(1, "validate", goodFile, badFile))
        .contains("good.json is valid", "bad.json is not valid", "it milliseconds");
    assertThat(millrace(1, "import", goodFile, badFile)).contains("nothing was imported");

    assertThat(api.get("/workflows?limit=10000").findValuesAsText("title"))
        .doesNotContain(good.document().path("title").asText());
  }

  @Test
  void anExportedFolderHoldsNoSecretAndAppliesWithoutAChangeUntilOneIsMade() throws IOException {
    String share =
        api.connection(
            "{type: 'smb', config: {host: '127.0.0.1', share: 's', username: 'u', password: 'share-secret'}}");
    Workflow workflow =
        Workflow.triggeredBy(
            "webhook_trigger",
            Map.of("path", unique("hook"), "auth", "hmac", "secret", "hook-secret"));
    Flow flow = api.save(workflow).activate();
    String connectionFile = "connections/" + share + ".json";
    String workflowFile = "workflows/" + workflow.document().path("title").asText() + ".json";

    millrace(0, "export", "--folder", folder.resolve("all"));
    // What other tests have left on the server need not be valid any more.
    Path plant = folder.resolve("plant");
    for (String name : List.of(connectionFile, workflowFile)) {
      Files.createDirectories(plant.resolve(name).getParent());
      assertThat(Files.move(folder.resolve("all").resolve(name), plant.resolve(name)))
          .content()
          .contains("$env")
          .doesNotContain("-secret");
    }
    environment.put(variableIn(plant.resolve(connectionFile)), "share-secret");
    assertThat(millrace(0, "apply", plant))
        .contains("0 changed, 2 unchanged", "_START_SECRET is not set");

    environment.put(variableIn(plant.resolve(workflowFile)), "another-secret");
    assertThat(millrace(0, "apply", plant, "--dry-run"))
        .contains(workflowFile + ": update, activate", "1 to change, 1 unchanged");
    assertThat(api.get(flow.path()).path("version").asInt()).isEqualTo(1);
    assertThat(millrace(0, "apply", plant))
        .contains("1 changed, 1 unchanged")
        .doesNotContain("another-secret");
    assertThat(api.get(flow.path()).path("liveVersion").asInt()).isEqualTo(2);
  }

  private static String variableIn(Path file) throws IOException {
    return json(Files.readString(file)).findValue("$env").asText();
  }

  private String millrace(int exitCode, Object... arguments) {
    Peer command = Launcher.millrace(environment, arguments);
    assertThat(command.awaitExit()).as(command::output).isEqualTo(exitCode);
    return command.output();
  }
}
