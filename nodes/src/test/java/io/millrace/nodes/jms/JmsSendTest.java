package io.millrace.nodes.jms;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import org.junit.jupiter.api.Test;

class JmsSendTest {
  private final RecordingMessaging broker = new RecordingMessaging();

  private NodeKit kit(String fields) {
    return NodeKit.of(new JmsSend())
        .service(Messaging.class, broker)
        .config("{destination: 'jms/out', %s}".formatted(fields));
  }

  @Test
  void repeatsAMessageWithTheSameKey() {
    broker.failures = 1;

    kit("settings: {retryOnFail: true, initialDelayMs: 100}")
        .run("{a: 1}")
        .assertOutput("{messageId: 'ID:2', destination: 'jms/out'}");

    assertThat(broker.sent.get(1)).isEqualTo(broker.sent.get(0));
    assertThat(broker.sent.get(0).properties().path("IdempotencyKey").asText()).isNotBlank();
    assertThat(broker.sent.get(0).body()).isEqualTo(new MessageBody.Text("{\"a\":1}"));
  }

  @Test
  void sendsNothingThatAMessageCannotHold() {
    kit("format: 'map'").run("{a: [1]}").assertFailed(ErrorCode.VALIDATION_ERROR, "body.a");
    kit("properties: {p: '{{a}}'}")
        .run("{a: {}}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "properties.p");
    kit("body: '{{missing}}'").run().assertFailed(ErrorCode.VALIDATION_ERROR, "body");
    kit("format: 'base64', body: '%%'").run().assertFailed(ErrorCode.VALIDATION_ERROR, "base64");

    assertThat(broker.sent).isEmpty();
  }

  @Test
  void refusesNamesThatJmsDoesNotAllow() {
    kit("properties: {'x-line': 1}").assertInvalid("properties.x-line", "letters");
    kit("properties: {like: 1}").assertInvalid("properties.like", "reserves");
    kit("properties: {JMSType: 1}").assertInvalid("properties.JMSType", "reserves");
    kit("properties: {JMSXGroupID: 'a'}").assertValid();
  }
}
