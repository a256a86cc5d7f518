package io.millrace.mqtt;

import static io.millrace.mqtt.Mosquitto.patiently;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.Loopback;
import io.millrace.connector.pool.Health;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SparkplugTest extends BrokerTest {
  private static final String FROM_EDGE = "spBv1.0/Plant/.(BIRTH|DATA|DEATH)/Edge.*";
  private static final String REBIRTH = " Node Control/Rebirth:Boolean=false";

  @Test
  void announcesItselfPublishesAndTakesLeave() {
    edge(broker.port, "");
    JsonNode data =
        publish(
            "{'t': 25.5, 'n': -60, 'big': 9007199254740993, 'on': true, 's': 'Grüße', 'none': null}");
    kit.connections().remove("edge");

    assertThat(data)
        .isEqualTo(
            json(
                "{'topic': 'spBv1.0/Plant/DDATA/Edge/press1', 'deviceId': 'press1', 'metricCount': 6, 'action': 'ddata'}"));
    String metrics =
        " t:Double=25.5 n:Int32=-60 big:Int64=9007199254740993 on:Boolean=true s:String=Grüße none:String=null";
    assertThat(seen(5))
        .containsExactly(
            "NBIRTH 0 bdSeq:Int64=0" + REBIRTH,
            "DBIRTH 1" + metrics,
            "DDATA 2" + metrics,
            "DDEATH 3",
            "NDEATH - bdSeq:Int64=0");
    assertThat(broker.await(FROM_EDGE, 5))
        .allMatch(message -> message.at("/payload/timestamp").asLong() > 0)
        .extracting(message -> message.path("qos").asInt())
        .containsExactly(0, 0, 0, 0, 1);
  }

  @Test
  void pairsEachWillWithItsBirthAndWrapsBdSeq() throws Exception {
    store.saveBdSeq("edge", 254);
    try (Relay relay = new Relay(broker.port)) {
      edge(relay.port(), "");
      publish("{'t': 1}");
      relay.cut();
      seen(6);
      relay.cut();

      assertThat(seen(7).subList(0, 7))
          .containsExactly(
              "NBIRTH 0 bdSeq:Int64=255" + REBIRTH,
              "DBIRTH 1 t:Int32=1",
              "DDATA 2 t:Int32=1",
              "NDEATH - bdSeq:Int64=255",
              "NBIRTH 0 bdSeq:Int64=0" + REBIRTH,
              "DBIRTH 1 t:Int32=1",
              "NDEATH - bdSeq:Int64=0");
    }
  }

  @Test
  void isRebornOnRequestWithoutADeath() throws Exception {
    edge(broker.port, "");
    publish("{'t': 1}");
    broker.publish("spBv1.0/Plant/NCMD/Edge", "not protobuf");
    broker.publishSparkplug(
        "spBv1.0/Plant/NCMD/Edge",
        "{metrics: [{name: 'Node Control/Rebirth', type: 'Boolean', value: false}]}");
    publish("{'t': 2}");
    broker.publishSparkplug(
        "spBv1.0/Plant/NCMD/Edge",
        "{metrics: [{name: 'Node Control/Rebirth', type: 'Boolean', value: true}]}");
    seen(6);
    publish("{'t': 3}");

    assertThat(seen(7).subList(3, 7))
        .containsExactly(
            "DDATA 3 t:Int32=2",
            "NBIRTH 0 bdSeq:Int64=0" + REBIRTH,
            "DBIRTH 1 t:Int32=2",
            "DDATA 2 t:Int32=3");
  }

  @Test
  void announcesANewMetricOrWiderTypeBeforeItsData() {
    edge(broker.port, "");
    Stream.of(
            "{'temp': 20.5}",
            "{'temp': 21.5, 'rpm': 900}",
            "{'rpm': 3000000000}",
            "{'rpm': 0.5}",
            "{'rpm': 7}")
        .forEach(this::publish);

    assertThat(seen(10).subList(3, 10))
        .containsExactly(
            "DBIRTH 3 temp:Double=21.5 rpm:Int32=900",
            "DDATA 4 temp:Double=21.5 rpm:Int32=900",
            "DBIRTH 5 temp:Double=21.5 rpm:Int64=3000000000",
            "DDATA 6 rpm:Int64=3000000000",
            "DBIRTH 7 temp:Double=21.5 rpm:Double=0.5",
            "DDATA 8 rpm:Double=0.5",
            "DDATA 9 rpm:Double=7");
  }

  @Test
  void numbersParallelMessagesWithoutAGapAndWrapsSeq() {
    edge(broker.port, "");
    IntStream.range(0, 300).parallel().forEach(value -> publish("{'n': " + value + "}"));

    assertThat(broker.await(FROM_EDGE, 302))
        .extracting(message -> message.at("/payload/seq").asInt())
        .isEqualTo(IntStream.range(0, 302).mapToObj(index -> index % 256).toList());
  }

  @Test
  void waitsForItsPrimaryHostAndLeavesWithIt() throws Exception {
    edge(broker.port, ", 'primaryHostId': 'scada'");
    assertFails(
        () -> publish("{'t': 0}"), ErrorCode.NETWORK_ERROR, "waiting for the primary host 'scada'");
    assertThat(broker.messages(FROM_EDGE)).isEmpty();

    hostSays(true, 100);
    seen(1);
    hostSays(false, 99);
    publish("{'t': 1}");
    hostSays(false, 100);
    seen(5);
    hostSays(true, 101);

    assertThat(seen(7))
        .containsExactly(
            "NBIRTH 0 bdSeq:Int64=0" + REBIRTH,
            "DBIRTH 1 t:Int32=1",
            "DDATA 2 t:Int32=1",
            "DDEATH 3",
            "NDEATH - bdSeq:Int64=0",
            "NBIRTH 0 bdSeq:Int64=1" + REBIRTH,
            "DBIRTH 1 t:Int32=1");
  }

  @Test
  void losesNothingAndKeepsOrderWhenTheBrokerRestartsInMidWork() throws Exception {
    hostSays(true, 1);
    edge(broker.port, ", 'primaryHostId': 'scada', 'storeAndForward': true");
    patiently().until(() -> !publish("{'n': 0}").path("stored").asBoolean());
    AtomicInteger last = new AtomicInteger();
    AtomicBoolean working = new AtomicBoolean(true);
    CompletableFuture<Void> work =
        CompletableFuture.runAsync(
            () -> {
              while (working.get()) {
                publish("{'n': " + last.incrementAndGet() + "}");
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
              }
            });
    try {
      broker.await(".*DDATA.*", 20);
      broker.stop();
      patiently().until(() -> store.size("edge").messages() > 150);
      broker.start();
      hostSays(true, 2);
      patiently().until(() -> store.size("edge").messages() == 0);
    } finally {
      working.set(false);
    }
    work.join();
    publish("{'n': " + last.incrementAndGet() + "}");

    patiently()
        .untilAsserted(
            () ->
                assertThat(
                        broker.messages(".*DDATA.*").stream()
                            .map(data -> data.at("/payload/metrics/0/value").asInt())
                            .distinct())
                    .isEqualTo(IntStream.rangeClosed(0, last.get()).boxed().toList()));
    String ages =
        broker.messages(".*DDATA.*").stream()
            .map(data -> data.at("/payload/metrics/0/isHistorical").asBoolean() ? "h" : "l")
            .collect(joining());
    assertThat(ages).matches("h*l+h{150,}l+");
  }

  @Test
  void storesWhatASilentLinkSwallowed() throws Exception {
    try (Relay relay = new Relay(broker.port)) {
      edge(relay.port(), ", 'storeAndForward': true, 'timeoutMs': 2000");
      patiently().until(() -> !publish("{'t': 1}").path("stored").asBoolean());
      relay.silent = true;
      assertThat(publish("{'t': 2}").path("stored").asBoolean()).isTrue();
      relay.silent = false;
      relay.cut();

      patiently()
          .untilAsserted(() -> assertThat(seen(1)).contains("DDATA 2 t:Int32=2(historical)"));
    }
  }

  @Test
  void refusesWhatExceedsTheStoreAndForwardsTheRestAfterARestart() {
    edge(
        Loopback.freePort(), ", 'storeAndForward': true, 'maxStoredMessages': 2, 'maxStoredMb': 1");
    publish("{'t': 1}");
    assertFails(
        () -> publish("{'t': '" + "x".repeat(1 << 20) + "'}"),
        ErrorCode.RATE_LIMIT,
        "the store is full");
    publish("{'t': 2.5, 'on': true}");
    assertFails(() -> publish("{'t': 3}"), ErrorCode.RATE_LIMIT, "2 messages wait");
    assertThat(kit.health("edge").state()).isEqualTo(Health.State.DOWN);

    edge(broker.port, "");
    publish("{'t': 4}");

    assertThat(seen(5))
        .containsExactly(
            "NBIRTH 0 bdSeq:Int64=0" + REBIRTH,
            "DBIRTH 1 t:Double=2.5 on:Boolean=true",
            "DDATA 2 t:Double=1(historical)",
            "DDATA 3 t:Double=2.5(historical) on:Boolean=true(historical)",
            "DDATA 4 t:Double=4");
  }

  @Test
  void failsWithoutABrokerUnlessItMayStore() {
    edge(Loopback.freePort(), "");
    assertFails(() -> publish("{'t': 1}"), ErrorCode.NETWORK_ERROR, "no link to 127.0.0.1:");
    assertThat(store.size("edge").messages()).isZero();
  }

  @Test
  void refusesBadInputAndSendsNothingForItOrForATest() throws Exception {
    edge(broker.port, "");
    assertFails(() -> publish("{}"), ErrorCode.VALIDATION_ERROR, "at least one metric");
    assertFails(() -> publish("{'t': [1]}"), ErrorCode.VALIDATION_ERROR, "metrics.t");
    assertFails(
        () -> publish("{'t': 99999999999999999999}"), ErrorCode.VALIDATION_ERROR, "fits 64 bits");
    assertFails(
        () -> send("edge", "{'deviceId': 'a/b', 'metrics': {'t': 1}}"),
        ErrorCode.VALIDATION_ERROR,
        "must not contain /");
    assertFails(
        () -> send("edge", "{'deviceId': '', 'metrics': {'t': 1}}"),
        ErrorCode.VALIDATION_ERROR,
        "deviceId");
    assertThatThrownBy(() -> edge(broker.port, ", 'primaryHostId': '#'"))
        .hasMessageContaining("primaryHostId");

    assertThat(kit.probe("edge").toString()).isEqualTo("{\"online\":false,\"storedMessages\":0}");
    assertThat(broker.log()).contains("millrace:Plant:Edge-").doesNotContain("spBv1.0");
  }

  private void edge(int port, String more) {
    save("edge", "sparkplugb", port, "{'groupId': 'Plant', 'edgeNodeId': 'Edge'" + more + "}");
  }

  private JsonNode publish(String metrics) {
    return send("edge", "{'deviceId': 'press1', 'metrics': " + metrics + "}");
  }

  private void hostSays(boolean online, long timestamp) throws Exception {
    broker.publish(
        "spBv1.0/STATE/scada", Json.write(Map.of("online", online, "timestamp", timestamp)), "-r");
  }

  /** The edge node's messages, each as its type, seq and metrics. */
  private List<String> seen(int count) {
    return broker.await(FROM_EDGE, count).stream()
        .map(
            message ->
                message.path("topic").asText().split("/", -1)[2]
                    + " "
                    + message.at("/payload/seq").asText("-")
                    + message
                        .at("/payload/metrics")
                        .valueStream()
                        .map(SparkplugTest::describe)
                        .collect(joining()))
        .toList();
  }

  private static String describe(JsonNode metric) {
    return " %s:%s=%s%s"
        .formatted(
            metric.path("name").asText(),
            metric.path("type").asText(),
            metric.path("value").asText(),
            metric.path("isHistorical").asBoolean() ? "(historical)" : "");
  }
}
