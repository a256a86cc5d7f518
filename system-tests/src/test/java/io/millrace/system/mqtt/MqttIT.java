package io.millrace.system.mqtt;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Mosquitto;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import org.junit.jupiter.api.Test;

class MqttIT extends SystemTest {
  private final Mosquitto broker = closeAfter(new Mosquitto());

  @Test
  void storesMetricsWhileTheBrokerIsAwayAndForwardsThemFromANewLink() {
    String edge = api.connection(edgeNode(30));
    closeAfter(() -> api.delete("/connections/" + edge));
    Flow flow =
        api.save(
            Workflow.single(
                "sparkplugb.publish",
                "{connectionId: '%s', functionId: 'data', params: {metrics: '{{ $input }}'}}"
                    .formatted(edge)));

    JsonNode sent = flow.run("{temp: 20.5}").assertStatus("success").output();
    assertThat(sent.path("data"))
        .isEqualTo(
            json(
                "{topic: 'spBv1.0/Plant/DDATA/Edge/press1', deviceId: 'press1', metricCount: 1, action: 'ddata', stored: false}"));
    assertThat(broker.await("DDATA", 1).get(0).at("/payload/metrics/0/value"))
        .isEqualTo(json("20.5"));

    broker.stop();
    for (int temp = 21; temp <= 23; temp++) {
      assertThat(
              flow.run("{temp: %d.5}".formatted(temp))
                  .assertStatus("success")
                  .output()
                  .at("/data/stored"))
          .isEqualTo(json("true"));
    }
    // A changed configuration drops all that the edge node held in memory, as a restart does.
    api.put("/connections/" + edge, edgeNode(31).replace("writable: true", "writable: false"));
    broker.start();
    api.put("/connections/" + edge, edgeNode(31));

    assertThat(broker.await("DDATA", 4).subList(1, 4))
        .extracting(
            data ->
                data.at("/payload/metrics/0/value")
                    + " "
                    + data.at("/payload/metrics/0/isHistorical"))
        .containsExactly("21.5 true", "22.5 true", "23.5 true");
    assertThat(broker.messages("NBIRTH"))
        .extracting(birth -> birth.at("/payload/metrics/0/value").asInt())
        .containsExactly(0, 1);
  }

  @Test
  void answersMessagesAcrossABrokerRestartAndEndsItsSessionOnPause() {
    String mqtt =
        api.connection(
            "{name: 'Broker', type: 'mqtt', writable: true, config: {host: '127.0.0.1', port: %d}, functions: [{id: 'send', type: 'mqtt.publish', params: {topic: 'answers'}}]}"
                .formatted(broker.port()));
    Flow flow =
        api.save(
                Workflow.triggeredBy(
                        "mqtt_trigger",
                        "{connectionId: '%s', topic: 'plant/+/temp'}".formatted(mqtt))
                    .node(
                        "answer",
                        "mqtt.publish",
                        "{connectionId: '%s', functionId: 'send', params: {payload: '{{ $input.topic }} {{ $input.payload.tempC }}'}}"
                            .formatted(mqtt))
                    .edges("start>answer"))
            .activate();

    awaitLog("plant/+/temp (QoS 1)");
    broker.publish("plant/a/temp", "{\"tempC\": 20}");
    flow.awaitExecution("success");
    broker.stop();
    broker.start();
    awaitLog("plant/+/temp (QoS 1)");
    broker.publish("plant/b/temp", "{\"tempC\": 21}");

    assertThat(broker.await("answers", 2))
        .extracting(answer -> answer.path("payload").asText())
        .containsExactly("plant/a/temp 20", "plant/b/temp 21");
    flow.pause();
    eventually(
        () -> assertThat(broker.log()).containsPattern("-" + flow.id() + "-\\w{8} \\(p2, c1"));
    api.delete("/connections/" + mqtt);
  }

  private void awaitLog(String text) {
    eventually(() -> assertThat(broker.log()).contains(text));
  }

  private String edgeNode(int keepAliveSeconds) {
    return """
        {name: 'SCADA', type: 'sparkplugb', writable: true,
         config: {host: '127.0.0.1', port: %d, groupId: 'Plant', edgeNodeId: 'Edge', storeAndForward: true, keepAliveSeconds: %d},
         functions: [{id: 'data', type: 'sparkplugb.ddata', params: {deviceId: 'press1'}}]}"""
        .formatted(broker.port(), keepAliveSeconds);
  }
}
