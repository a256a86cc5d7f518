package io.millrace.mqtt;

import static io.millrace.mqtt.Mosquitto.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Subscription;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.nodes.mqtt.MqttFeed;
import io.millrace.nodes.mqtt.MqttTrigger;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MqttTest extends BrokerTest {
  private final Inbox inbox = new Inbox();

  @BeforeEach
  void saveConnection() {
    save("broker", "mqtt", broker.port, "{}");
  }

  @Test
  void publishesTextJsonAndBytes() throws Exception {
    send("broker", "{'topic': 'out/text', 'payload': 'Grüße', 'qos': 0}");
    send("broker", "{'topic': 'out/json', 'payload': {'n': 1.50}, 'retain': true}");
    send("broker", "{'topic': 'out/bytes', 'payload': 'AP8=', 'encoding': 'base64', 'qos': 2}");

    List<JsonNode> seen = broker.await("out/.*", 3);
    assertThat(seen).extracting(message -> message.path("qos").asInt()).containsExactly(0, 1, 2);
    assertThat(seen.subList(0, 2))
        .extracting(message -> message.path("payload").asText())
        .containsExactly("Grüße", "{\"n\":1.50}");
    assertThat(seen.get(2).path("hex").asText()).isEqualTo("00ff");
    assertThat(broker.log()).containsPattern("q1, r1, m\\d+, 'out/json'");
  }

  @Test
  void refusesWhatCannotBeSent() {
    assertFails(
        () -> send("broker", "{'topic': 'a/+', 'payload': 1}"),
        ErrorCode.VALIDATION_ERROR,
        "must not contain + or #");
    assertFails(
        () -> send("broker", "{'topic': 'a\\n', 'payload': 1}"),
        ErrorCode.VALIDATION_ERROR,
        "line breaks");
    assertFails(
        () -> send("broker", "{'topic': 'a', 'payload': '?', 'encoding': 'base64'}"),
        ErrorCode.VALIDATION_ERROR,
        "must be Base64");
    assertThatThrownBy(() -> save("other", "mqtt", broker.port, "{'host': 'tcp://127.0.0.1'}"))
        .hasMessageContaining("without a scheme");
    Problems problems = new Problems();
    new MqttTrigger.Config("broker", "a/#/b", 2, MqttTrigger.Format.AUTO, false).check(problems);
    assertThat(problems.list().toString()).contains("whole last level", "must be 0 or 1");
  }

  @Test
  void readsWhatMatchesAWildcardAndPassesOverRetainedMessages() throws Exception {
    broker.publish("plant/old/temp", "1", "-r");
    subscribe("plant/+/temp", inbox);
    broker.publish("plant/a/speed", "2");
    broker.publish("plant/a/temp", "{\"c\": 20.5}");
    broker.publish("plant/b/temp", "007");
    broker.publish("plant/c/temp", new byte[] {0, -1});

    assertThat(inbox.await(3))
        .extracting(
            message ->
                message.path("topic").asText()
                    + " "
                    + message.path("format").asText()
                    + " "
                    + message.path("payload"))
        .containsExactly(
            "plant/a/temp json {\"c\":20.5}",
            "plant/b/temp text \"007\"",
            "plant/c/temp base64 \"AP8=\"");
  }

  @Test
  void decodesSparkplugAndNamesAliasesFromTheBirth() throws Exception {
    subscribe("spBv1.0/#", inbox);
    broker.publishSparkplug(
        "spBv1.0/G/DBIRTH/E/D",
        """
        {seq: 1, metrics: [{name: 'low', alias: 7, type: 'Int16', value: -5}, {name: 'f', type: 'Float', value: 0.1},
          {name: 'u', type: 'UInt32', value: 4000000000},
          {name: 'table', type: 'DataSet', value: {numOfColumns: 1, columns: ['c'], types: ['Int32'], rows: [[-3]]}}]}""");
    // One metric with alias 7 and int_value 65530, and neither name nor type.
    broker.publish("spBv1.0/G/DDATA/E/D", HexFormat.of().parseHex("1206100750faff03"));
    broker.publish("spBv1.0/G/DDATA/E/D", new byte[] {-1});

    List<JsonNode> taken = inbox.await(3);
    assertThat(taken.get(0).at("/payload/values").toString())
        .isEqualTo(json("{'low': -5, 'f': 0.1, 'u': 4000000000, 'table': [{'c': -3}]}").toString());
    assertThat(taken.get(1).at("/payload/values")).isEqualTo(json("{'low': -6}"));
    assertThat(taken.get(1).at("/payload/deviceId").asText()).isEqualTo("D");
    assertThat(taken.get(2).path("error").asText()).contains("not valid Sparkplug B");
    assertThat(taken.get(2).path("payload").asText()).isEqualTo("/w==");
  }

  @Test
  void unpacksSparkplugArrays() throws Exception {
    // npm's library cannot encode arrays, so these are laid out from the specification.
    String int16s = "120c0a016c2017820104ffff0200";
    String strings = "120c0a0177202182010461006200";
    String booleans = "120d0a0162202082010503000000a0";
    subscribe("spBv1.0/#", inbox);
    broker.publish("spBv1.0/G/NDATA/E", HexFormat.of().parseHex(int16s + strings + booleans));

    assertThat(inbox.await(1).get(0).at("/payload/values"))
        .isEqualTo(json("{'l': [-1, 2], 'w': ['a', 'b'], 'b': [true, false, true]}"));
  }

  @Test
  void acknowledgesAMessageOnlyOnceItIsStored() throws Exception {
    inbox.refusing = true;
    Subscription first = subscribe("orders", inbox);
    broker.publish("orders", "1");
    patiently().until(() -> inbox.refusals.get() > 0);
    first.close();
    broker.publish("orders", "2");
    assertThat(broker.log()).doesNotContain("Received PUBACK from millrace-broker-trigger");

    Inbox afterRestart = new Inbox();
    subscribe("orders", afterRestart);

    assertThat(afterRestart.await(2))
        .extracting(message -> message.path("payload").asInt())
        .containsExactly(1, 2);
    broker.awaitLog("Received PUBACK from millrace-broker-trigger");
  }

  @Test
  void subscribesAgainAfterABrokerRestart() throws Exception {
    subscribe("orders", inbox);
    broker.stop();
    broker.start();
    broker.awaitLog("orders (QoS 1)");
    send("broker", "{'topic': 'orders', 'payload': 'back'}");

    assertThat(inbox.await(1).get(0).path("payload").asText()).isEqualTo("back");
  }

  private Subscription subscribe(String topic, Inbox into) {
    MqttFeed feed =
        new MqttFeed(
            "trigger",
            new MqttTrigger.Config("broker", topic, 1, MqttTrigger.Format.AUTO, false),
            into);
    Subscription subscription =
        kit.connections().subscribe("broker", profile -> feed, unused -> {});
    broker.awaitLog(topic + " (QoS 1)");
    return subscription;
  }

  private static final class Inbox implements MqttFeed.Inbox {
    final List<JsonNode> stored = new CopyOnWriteArrayList<>();
    final AtomicInteger refusals = new AtomicInteger();
    volatile boolean refusing;

    @Override
    public boolean store(JsonNode message, BooleanSupplier connected) {
      if (refusing) {
        refusals.incrementAndGet();
        return false;
      }
      return stored.add(message);
    }

    @Override
    public boolean isAbandoned() {
      return false;
    }

    List<JsonNode> await(int count) {
      return patiently().until(() -> List.copyOf(stored), found -> found.size() >= count);
    }
  }
}
