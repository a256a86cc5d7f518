package io.millrace.system.recovery;

import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.JmsClient;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Kills the server or PostgreSQL at seeded random moments, under webhook and JMS load. Each run
 * makes a repeatable write and then an unrepeatable one. CRASH_ROUNDS and CRASH_SEED change the
 * defaults.
 */
@Order(SystemTest.DISRUPTIVE)
class CrashRoundsIT extends SystemTest {
  private static final int ROUNDS =
      Integer.parseInt(System.getenv().getOrDefault("CRASH_ROUNDS", "3"));
  private static final long SEED = Long.parseLong(System.getenv().getOrDefault("CRASH_SEED", "1"));

  private record Stored(long id, long number, String status, String errorCode) {}

  private final Receiver outside = closeAfter(new Receiver());
  private final JmsClient broker = closeAfter(new JmsClient(server));
  private final String name = unique("crash");
  private final AtomicLong numbers = new AtomicLong();
  private final Set<Long> accepted = ConcurrentHashMap.newKeySet();

  @Test
  @Timeout(value = 6, unit = TimeUnit.HOURS)
  void noAcceptedEventIsLostAndNoCommittedWriteRepeats() throws Exception {
    Flow flow =
        api.save(
                Workflow.triggeredBy("webhook_trigger", Map.of("path", name, "auth", "none"))
                    .node("message", "jms_trigger", Map.of("messageType", name))
                    .node("tell", "send_webhook", write("tell", true))
                    .node("wait", "delay", "{milliseconds: 50}")
                    .node("move", "send_webhook", write("move", false))
                    .edges("start>tell>wait>move message>tell"))
            .activate();
    Random random = new Random(SEED);
    int serverKills = 0;
    for (int round = 0; round < ROUNDS; round++) {
      // A server takes far longer to come back than PostgreSQL.
      boolean killsServer = round % 4 == 1;
      crashUnderLoad(killsServer ? server::killServer : server::killPostgres, random.nextInt(1000));
      serverKills += killsServer ? 1 : 0;
    }

    List<Stored> doubts =
        awaitSettled(flow).stream().filter(run -> !run.status().equals("success")).toList();
    assertThat(doubts).allMatch(run -> "OUTCOME_UNKNOWN".equals(run.errorCode()));
    List<Long> movedSoFar = arrivedAt("/move");
    assertThat(movedSoFar).doesNotHaveDuplicates();
    for (Stored run : doubts) {
      api.post(
          "/executions/" + run.id() + "/resume",
          Map.of("write", movedSoFar.contains(run.number()) ? "skip" : "send"));
    }

    List<Stored> runs = awaitSettled(flow);
    List<Long> ran = runs.stream().map(Stored::number).sorted().toList();
    assertThat(runs).allMatch(run -> run.status().equals("success"));
    assertThat(ran).doesNotHaveDuplicates();
    assertThat(arrivedAt("/move").stream().sorted().toList()).isEqualTo(ran);
    assertNoWriteRepeatsOnceCommitted();
    System.out.printf(
        "%d kills of the server and %d of PostgreSQL, seed %d: %d events accepted, %d runs, %d writes left to a person, %d repeatable writes repeated%n",
        serverKills,
        ROUNDS - serverKills,
        SEED,
        accepted.size(),
        runs.size(),
        doubts.size(),
        arrivedAt("/tell").size() - runs.size());
  }

  private Map<String, Object> write(String path, boolean repeatable) {
    return Map.of(
        "url",
        outside.url() + "/" + path,
        "payloadFields",
        List.of("trigger.n"),
        "settings",
        Map.of("repeatable", repeatable));
  }

  private void crashUnderLoad(Runnable kill, int afterMillis) throws InterruptedException {
    try (Sender hooks =
            new Sender(
                numbers,
                accepted,
                n -> server.http().post("/hooks/" + name, Map.of("n", n)).expect(202));
        Sender messages =
            new Sender(numbers, accepted, n -> broker.send(name, "{\"n\": " + n + "}"))) {
      Eventually.within(Duration.ofMinutes(5))
          .until(() -> hooks.isFlowing() && messages.isFlowing());
      Sender.pause(300 + afterMillis);
      kill.run();
      Sender.pause(300);
    }
    server.awaitHealthy();
  }

  /**
   * Waits until each accepted event has a run, the broker holds none back, and no run is
   * unfinished.
   */
  private List<Stored> awaitSettled(Flow flow) throws Exception {
    Eventually.within(Duration.ofMinutes(5))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () -> {
              assertThat(broker.waiting()).as("messages in the queue").isZero();
              List<Stored> runs = stored(flow);
              Set<Long> lost = new HashSet<>(accepted);
              runs.forEach(run -> lost.remove(run.number()));
              assertThat(lost).as("accepted events without a run").isEmpty();
              assertThat(runs)
                  .noneMatch(run -> Set.of("pending", "running").contains(run.status()));
            });
    return stored(flow);
  }

  private List<Stored> stored(Flow flow) throws Exception {
    List<Stored> runs = new ArrayList<>();
    try (Connection database = server.database();
        ResultSet rows =
            database
                .createStatement()
                .executeQuery(
                    "select id, (input::json ->> 'n')::bigint, status, error_code from execution where workflow_id = "
                        + flow.id())) {
      while (rows.next()) {
        runs.add(
            new Stored(rows.getLong(1), rows.getLong(2), rows.getString(3), rows.getString(4)));
      }
    }
    return runs;
  }

  /** The first write is committed before the second leaves, so it may repeat only until then. */
  private void assertNoWriteRepeatsOnceCommitted() {
    Set<Long> moved = new HashSet<>();
    Map<Long, String> keys = new HashMap<>();
    for (Receiver.Request request : outside.requests()) {
      long number = numberOf(request);
      if (request.uri().getPath().equals("/move")) {
        assertThat(keys.containsKey(number))
            .as("event %d was told before it moved", number)
            .isTrue();
        moved.add(number);
      } else {
        assertThat(moved.contains(number))
            .as("event %d was told again after it moved", number)
            .isFalse();
        assertThat(request.header("Idempotency-Key"))
            .isEqualTo(keys.computeIfAbsent(number, first -> request.header("Idempotency-Key")));
      }
    }
  }

  private List<Long> arrivedAt(String path) {
    return outside.requests().stream()
        .filter(request -> request.uri().getPath().equals(path))
        .map(CrashRoundsIT::numberOf)
        .toList();
  }

  private static long numberOf(Receiver.Request request) {
    return request.json().at("/trigger/n").asLong();
  }
}
