package io.millrace.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs scripts in a JVM of their own, with the server's heap. */
class MemoryGuardTest {
  private static final Map<String, String> SCRIPTS = new LinkedHashMap<>();

  static {
    SCRIPTS.put(
        "objects", "for (const all = [];;) all.push({n: all.length, text: 'x' + all.length})");
    SCRIPTS.put("blocks", "for (const all = [];;) all.push(new Array(100000).fill(1.5))");
    SCRIPTS.put("buffers", "for (const all = [];;) all.push(new Uint8Array(1 << 20))");
    SCRIPTS.put("callback", "return Array.from({length: 1e6}, () => new Uint8Array(1 << 20))");
    SCRIPTS.put(
        "stubborn",
        "for (const all = [];;) try { all.push(new Uint8Array(1 << 20)) } catch (e) {}");
    SCRIPTS.put("text", "for (let text = 'x';;) text += text");
    SCRIPTS.put("at once", "return new Array(2e9).join('xy')");
    SCRIPTS.put(
        "honest",
        """
        return rows.map(row => ({...row, gross: row.price * 1.2, label: `${row.name}!`}))
          .filter(row => row.id >= 0).sort((a, b) => b.id - a.id)""");
  }

  @Test
  void aHogFailsAloneAndHonestWorkSucceeds(@TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseG1GC",
                // A full heap would harm whichever thread came next, so it must never get that far.
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                MemoryGuardTest.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    String stopped =
        ": The script was stopped because it needs more memory than the server can spare";
    assertThat(Files.readString(output))
        .contains(
            "objects" + stopped,
            "blocks" + stopped,
            "buffers" + stopped,
            "callback" + stopped,
            "stubborn" + stopped,
            "text: The script failed at line 1: RangeError",
            "at once: The script failed at line 1: RangeError",
            "honest: 100000",
            "neighbour: unharmed");
  }

  public static void main(String[] args) {
    ObjectNode input = Json.object();
    ArrayNode rows = input.putArray("rows");
    for (int id = 0; id < 100_000; id++) {
      rows.addObject().put("id", id).put("name", "part " + id).put("price", 2.5);
    }
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<String> neighbour = CompletableFuture.supplyAsync(() -> workBeside(done));
    SCRIPTS.forEach(
        (name, code) -> {
          try {
            JsonNode result =
                Script.parse(code).run(FakeScope.withInput(input), (level, line) -> {});
            System.out.println(name + ": " + result.size());
          } catch (NodeFailure failure) {
            System.out.println(name + ": " + failure.getMessage());
          }
        });
    done.set(true);
    System.out.println("neighbour: " + neighbour.join());
  }

  /** Another run, which needs 4 MB at a time and would be the one to find the heap full. */
  private static String workBeside(AtomicBoolean done) {
    Template work = Template.parse("{{ new Uint8Array(4 << 20).length }}");
    while (!done.get()) {
      assertThat(work.evaluate(FakeScope.withInput("{}")).asInt()).isEqualTo(4 << 20);
      LockSupport.parkNanos(20_000_000);
    }
    return "unharmed";
  }
}
