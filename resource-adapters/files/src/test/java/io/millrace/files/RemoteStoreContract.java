package io.millrace.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.run.Connections;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What holds for a store across a network. */
abstract class RemoteStoreContract extends StoreContract {
  private static final String LARGE = "0123456789".repeat(600_000);

  /**
   * A request that leaves just as the link breaks waits out the connection's timeout, which must
   * therefore end before the node's.
   */
  private static final String SHORTER_TIMEOUT = "{timeoutMs: 15000}";

  FileServer server;
  Tap tap;

  abstract Node<?> writeNode();

  void start(String script, Path folder, String... settings) throws IOException {
    home = folder;
    server = new FileServer(script, folder, settings);
    tap = new Tap(server.port);
  }

  @AfterAll
  void stop() throws IOException {
    tap.close();
    server.close();
  }

  ObjectNode address() {
    return Json.object()
        .put("host", "127.0.0.1")
        .put("port", tap.port())
        .put("username", System.getProperty("user.name"))
        .put("timeoutMs", 60_000);
  }

  @Test
  void reconnectsWithoutARetryAfterTheServerClosedTheLink() throws IOException {
    put("a", "same");
    assertThat(text("fileName: 'a'")).isEqualTo("same");
    server.close();
    server.start();
    assertThat(text("fileName: 'a'")).isEqualTo("same");
  }

  @Test
  void opensANewLinkAfterAnIdleSpell() throws IOException, InterruptedException {
    connect("{idleReconnectSeconds: 1}", true);
    kit.probe("store");
    Thread.sleep(1100);
    kit.probe("store");
    assertThat(Json.of(kit.health("store")).path("linksOpened").asInt()).isEqualTo(2);
  }

  @Test
  void leavesNoHalfFileWhenTheServerDiesInMidWork() throws IOException {
    connect(SHORTER_TIMEOUT, true);
    put("a", "old");
    String write = "{fileName: 'a', overwriteExisting: true, data: '%s'}".formatted(LARGE);
    dying(() -> fails(ErrorCode.NETWORK_ERROR, "Connection 'store'", () -> call("write", write)));
    assertThat(base.resolve("a")).hasContent("old");
    assertThat(listed("{}")).containsExactly("a");
    call("write", write);
    dying(() -> fails(ErrorCode.NETWORK_ERROR, "Connection 'store'", () -> text("fileName: 'a'")));
    assertThat(text("fileName: 'a'").equals(LARGE)).isTrue();
  }

  @Test
  void leavesOnlyABrokenAppendToAPerson() throws IOException {
    connect(SHORTER_TIMEOUT, true);
    for (boolean append : List.of(true, false)) {
      NodeKit node =
          NodeKit.of(writeNode())
              .service(Connections.class, kit.connections())
              .config(
                  "{connectionId: 'store', functionId: 'write', params: {fileName: 'log', data: '{{ text }}', appendToFile: %s}}"
                      .formatted(append));
      dying(
          () ->
              node.run(Map.of("text", LARGE))
                  .assertFailed(append ? ErrorCode.OUTCOME_UNKNOWN : ErrorCode.NETWORK_ERROR));
    }
  }

  /** Kills the server when a megabyte has passed, and starts it again after the work. */
  private void dying(Runnable work) throws IOException {
    tap.after(1_000_000, server::close);
    try {
      work.run();
    } finally {
      server.close();
      server.start();
    }
    await()
        .atMost(Duration.ofSeconds(60))
        .ignoreExceptions()
        .until(() -> kit.probe("store") != null);
  }
}
