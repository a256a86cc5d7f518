package io.millrace.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.pool.Health;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import jakarta.resource.ResourceException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PoolTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Toy toy = new Toy.Pooled();
  private final DeviceKit kit = new DeviceKit(toy).save("a", Toy.document("{'host': 'h'}", true));
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stop() {
    threads.shutdownNow();
    kit.close();
  }

  private List<Future<JsonNode>> start(int count, String connection) {
    return IntStream.range(0, count)
        .mapToObj(index -> threads.submit(() -> kit.call(connection, "echo")))
        .toList();
  }

  private static long waiting(List<Future<JsonNode>> calls) {
    return calls.stream().filter(call -> !call.isDone()).count();
  }

  @Test
  void connectionsToOneEndpointShareTheLeastOfTheirLimits() throws Exception {
    kit.save("b", Toy.document("{'host': 'h', 'maxLinks': 4, 'unit': 'b'}", true));
    kit.call("a", "echo");
    AtomicInteger atOnce = new AtomicInteger();
    toy.behaviour =
        unit -> {
          assertThat(atOnce.incrementAndGet()).isEqualTo(1);
          LockSupport.parkNanos(100_000);
          atOnce.decrementAndGet();
        };
    for (int round = 0; round < 50; round++) {
      for (Future<JsonNode> call :
          Stream.concat(start(4, "a").stream(), start(4, "b").stream()).toList()) {
        call.get();
      }
    }
    assertThat(toy.opened).hasSize(1);
  }

  @Test
  void aDeviceGetsAsManyLinksAsItMayHave() throws Exception {
    kit.save("a", Toy.document("{'host': 'h', 'maxLinks': 3}", true));
    Semaphore answers = new Semaphore(0);
    toy.behaviour = unit -> answers.acquireUninterruptibly();
    List<Future<JsonNode>> calls = start(8, "a");
    await().atMost(PATIENCE).until(() -> toy.openLinks() == 3);
    answers.release(8);
    for (Future<JsonNode> call : calls) {
      call.get();
    }
    assertThat(toy.mostOpen).hasValue(3);
  }

  @Test
  void aSilentDeviceHoldsFewThreadsAndNoOtherDevice() {
    kit.save("b", Toy.document("{'host': 'other', 'unit': 'b'}", true));
    Semaphore timeouts = new Semaphore(0);
    toy.behaviour =
        unit -> {
          if (unit.equals("a")) {
            timeouts.acquireUninterruptibly();
            throw new SocketTimeoutException("timed out");
          }
        };
    List<Future<JsonNode>> calls = start(200, "a");
    await().atMost(PATIENCE).until(() -> waiting(calls) == 9);
    kit.call("b", "echo");

    timeouts.release();
    await().atMost(PATIENCE).until(() -> waiting(calls) == 1);
    List<Future<JsonNode>> later = start(50, "a");
    await().atMost(PATIENCE).until(() -> waiting(later) == 0);
    assertThat(timeouts.getQueueLength()).isEqualTo(1);
    assertThat(kit.health("a").state()).isEqualTo(Health.State.DOWN);
    assertThat(String.valueOf(kit.health("a").lastErrorAt())).matches(".*:\\d\\d(\\.\\d{3})?Z");
    timeouts.release();
  }

  @Test
  void aSilentUnitTakesTurnsWithTheOthersOnItsLine() throws Exception {
    kit.save("b", Toy.document("{'host': 'h', 'unit': 'b'}", true));
    List<String> order = new CopyOnWriteArrayList<>();
    Semaphore answers = new Semaphore(0);
    toy.behaviour =
        unit -> {
          order.add(unit);
          answers.acquireUninterruptibly();
        };
    start(6, "a");
    await().atMost(PATIENCE).until(() -> order.size() == 1);
    Thread other = new Thread(() -> kit.call("b", "echo"));
    other.start();
    await().atMost(PATIENCE).until(() -> other.getState() == Thread.State.TIMED_WAITING);
    answers.release(7);
    other.join();
    assertThat(order).startsWith("a", "b");
  }

  @Test
  void theNextCallWorksOnceARefusingDeviceIsBack() {
    toy.refusing.add("h");
    for (int attempt = 0; attempt < 3; attempt++) {
      assertThatThrownBy(() -> kit.call("a", "echo"))
          .hasMessage("Connection 'a': cannot connect to h: Connection refused");
    }
    toy.refusing.clear();
    kit.call("a", "echo");
    assertThat(kit.health("a"))
        .extracting(Health::state, Health::calls, Health::failures, Health::lastError)
        .containsExactly(Health.State.UP, 4L, 3L, "cannot connect to h: Connection refused");
  }

  @Test
  void aResetLinkIsTriedAgainForAReadButNotAfterAWriteHasBegun() {
    kit.call("a", "echo");
    AtomicInteger tries = new AtomicInteger();
    toy.behaviour =
        step -> {
          if (!step.equals("before") && tries.incrementAndGet() != 2) {
            throw new IOException("Connection reset");
          }
        };
    kit.call("a", "echo");
    assertThatThrownBy(() -> kit.call("a", "set"))
        .isInstanceOfSatisfying(
            NodeFailure.class,
            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.OUTCOME_UNKNOWN));
    assertThat(tries).hasValue(3);
  }

  @Test
  void aWriteThatWaitedIsHeldBackOnceItsConnectionIsLocked() {
    List<String> steps = new ArrayList<>();
    toy.behaviour =
        step -> {
          steps.add(step);
          kit.save("a", Toy.document("{'host': 'h'}", false));
        };
    assertThatThrownBy(() -> kit.call("a", "set")).hasMessageContaining("read-only");
    assertThat(steps).containsExactly("before");
  }

  @Test
  void linksCloseWhenIdleOrReconfiguredButNotForANewFunction() throws ResourceException {
    kit.call("a", "echo");
    kit.function("a", "more", "echo", "{}");
    assertThat(toy.openLinks()).isEqualTo(1);
    kit.expireIdleLinks();
    assertThat(toy.openLinks()).isZero();
    kit.call("a", "echo");
    kit.save("a", Toy.document("{'host': 'moved'}", true));
    assertThat(toy.openLinks()).isZero();
    kit.call("a", "echo");
    kit.close();
    assertThat(toy.openLinks()).isZero();
  }

  @Test
  void dataThatLooksLikeATemplateOrPlaceholderStaysText() {
    kit.function("a", "f", "echo", "{\"text\": [\"((one))\", \"<((one))|((two))>\"]}");
    assertThat(kit.call("a", "f", "{\"one\": 5, \"two\": \"{{ 1 + 1 }} ((one)) $1\"}").toString())
        .isEqualTo("[5,\"<5|{{ 1 + 1 }} ((one)) $1>\"]");
  }
}
