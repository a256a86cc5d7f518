package io.millrace.opcda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Subscription;
import io.millrace.connector.items.ItemEvents;
import io.millrace.connector.kit.DamagingRelay;
import io.millrace.connector.kit.DamagingRelay.Damage;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.points.PointList;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real DCOM client on the real plumbing, against a simulator over a loopback socket. */
class OpcDaTest {
  private final DeviceKit kit = new DeviceKit(new OpcDa());
  private Process simulator;
  private int port;

  @BeforeEach
  void start() throws IOException {
    startSimulator();
    connect("secret");
  }

  @AfterEach
  void stop() throws InterruptedException {
    kit.close();
    simulator.destroyForcibly().waitFor();
  }

  private void startSimulator(String... relayPort) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("/usr/bin/python3", "-B", "src/test/resources/opcda_server.py", "" + port));
    command.addAll(List.of(relayPort));
    simulator = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    port = Integer.parseInt(simulator.inputReader(UTF_8).readLine());
  }

  private void connect(String password) {
    connect(password, port, 20_000);
  }

  private void connect(String password, int port, int timeoutMs) {
    kit.save(
        "da",
        """
        {"type": "opcda", "writable": true, "config": {"host": "127.0.0.1", "port": %d, "timeoutMs": %d,
         "clsid": "{F8582CF2-88FB-11D0-B850-00C0F0104305}", "username": "opc", "password": "%s"}}"""
            .formatted(port, timeoutMs, password));
  }

  private JsonNode run(String function, String params) {
    return kit.function("da", "f", "opcda." + function, params.replace('\'', '"')).call("da", "f");
  }

  private String read(String id) {
    return run("read", "{'itemIds': ['%s']}".formatted(id)).at("/values/0/value").asText();
  }

  private JsonNode write(String id, Object value) {
    return run("write", "{'itemId': '%s', 'value': %s}".formatted(id, Json.write(value)));
  }

  @Test
  void signsInAndListensNowhere() {
    assertThat(kit.probe("da").path("vendor").asText()).isEqualTo("Simulator");
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .contains("jI_GarbageCollector")
        .doesNotContain("jI_OxidResolver");
    connect("wrong");
    assertThatThrownBy(() -> kit.probe("da")).hasMessageContaining("access is denied");
  }

  @Test
  void readsAndBrowses() {
    JsonNode values = run("read", "{'itemIds': ['Gone', 'Plant.State']}").get("values");
    assertThat(values.get(0).path("error").asText()).contains("no such item");
    assertThat(Json.write(values.get(1)))
        .isEqualTo(
            "{\"itemId\":\"Plant.State\",\"value\":\"idle\",\"quality\":192,\"timestamp\":1704067200000}");
    assertThatThrownBy(() -> read("Gone")).hasMessageContaining("no such item");
    assertThat(run("browse", "{'pattern': 'B*.59?'}").get("itemIds")).hasSize(10);
    assertThat(run("browse", "{'limit': 3}").get("truncated").asBoolean()).isTrue();
    List<String> many = IntStream.range(0, 500).mapToObj(number -> "Bulk." + number).toList();
    assertThat(
            run("read", "{'itemIds': %s}".formatted(Json.write(many)))
                .at("/values/499/value")
                .asInt())
        .isEqualTo(499);
  }

  @Test
  void everyTypeComesBackAsItWent() {
    Random random = new Random(5);
    for (long bits : new long[] {0, -1, random.nextLong(), random.nextLong(), random.nextLong()}) {
      Map.<Integer, Object>of(
              11,
              bits < 0,
              16,
              (byte) bits,
              17,
              bits & 0xFF,
              2,
              (short) bits,
              18,
              bits & 0xFFFF,
              3,
              (int) bits,
              19,
              bits & 0xFFFFFFFFL,
              4,
              (short) bits + 0.5f,
              5,
              (short) bits + 0.1,
              8,
              "größe" + bits)
          .forEach(
              (type, value) -> {
                write("Type." + type, value);
                assertThat(read("Type." + type)).as("type " + type).isEqualTo(value.toString());
              });
    }
  }

  @Test
  void sendsAWriteOnceAndOnlyIfItFits() {
    assertThatThrownBy(() -> write("Type.2", 40_000)).hasMessageContaining("does not fit int16");
    assertThat(read("Sim.Writes")).isEqualTo("0");
    assertThat(catchThrowableOfType(NodeFailure.class, () -> write("Sim.Locked", 1)).isCertain())
        .isTrue();
    assertThat(catchThrowableOfType(NodeFailure.class, () -> write("Sim.Drop", 1)).isCertain())
        .isFalse();
    await()
        .atMost(Duration.ofSeconds(30))
        .ignoreExceptions()
        .until(() -> read("Sim.Writes").equals("2"));
    assertThat(kit.audit().get(0).path("itemId").asText()).isEqualTo("Sim.Locked");
  }

  @Test
  void sharesAWildcardSubscriptionAndRenewsItAfterARestart() throws Exception {
    kit.function(
        "da",
        "watch",
        "opcda.subscribe",
        "{\"itemIds\": [\"Plant.*\"], \"updateRateMs\": 20, \"deadband\": 10}");
    ItemEvents memory = new ItemEvents();
    List<String> changes = new CopyOnWriteArrayList<>();
    AtomicInteger events = new AtomicInteger();
    var patiently = await().atMost(Duration.ofSeconds(30));
    Subscription first =
        kit.connections()
            .subscribe(
                "da",
                "watch",
                event -> {
                  memory
                      .changesIn(event)
                      .values()
                      .forEach(
                          item ->
                              changes.add(item.get("value").asText() + "/" + item.get("quality")));
                  events.incrementAndGet();
                });
    Subscription second = kit.connections().subscribe("da", "watch", event -> {});
    patiently.until(() -> events.get() > 0);
    // One group is that of this read.
    assertThat(read("Sim.Groups")).isEqualTo("2");
    write("Plant.Level", 14);
    write("Plant.State", "busy");
    patiently.until(() -> changes.size() == 1);
    write("Plant.Level", 15.5);
    patiently.until(() -> changes.size() == 2);
    write("Sim.Quality", 64);
    patiently.until(() -> changes.size() == 3);
    simulator.destroyForcibly().waitFor();
    startSimulator();
    patiently.untilAsserted(
        () ->
            assertThat(changes)
                .containsExactly("busy/192", "15.5/192", "15.5/64", "10.0/192", "idle/192"));
    first.close();
    second.close();
    patiently.until(() -> read("Sim.Groups").equals("1"));
  }

  @Test
  void aDamagedReplyIsAnErrorAndTheNextSessionWorks() throws Exception {
    int response = 2;
    try (DamagingRelay relay = new DamagingRelay(pdu -> pdu.length > 2 && pdu[2] == response)) {
      simulator.destroyForcibly().waitFor();
      startSimulator("" + relay.port());
      relay.forwardTo(port);
      connect("secret", relay.port(), 1000);
      Runnable read = () -> assertThat(read("Bulk.421")).isEqualTo("421");
      List<Damage> damages = new ArrayList<>(Damage.seeded(5, 5));
      // The length of the signature becomes 0.
      damages.add(Damage.flip(10, 16));
      for (Damage damage : damages) {
        // The first reply adds the item, and the second has its value.
        relay.assertFails(damage, 1, read);
      }
      DamagingRelay.awaitWorking(read);
    }
  }

  @Test
  void importsAPointList() {
    byte[] file = "Tag;Item ID\r\nLevel;Plant.Level\r\n".getBytes(UTF_8);
    assertThat(
            PointList.read(file, null, kit.connections().require("da"))
                .rows()
                .get(0)
                .understoodAs())
        .isEqualTo("item Plant.Level");
  }
}
