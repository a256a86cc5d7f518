package io.millrace.nodes.jms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class JmsTriggerTest {
  private static final InboundMessage MESSAGE =
      new InboundMessage(
          InboundMessage.Inlet.QUEUE,
          "ID:1",
          "order",
          "",
          Instant.EPOCH,
          Json.object().put("line", 7).put("rush", true).put("lot", "007"),
          new MessageBody.Text("{}"));

  private static boolean chooses(String config) {
    return ConfigBinder.bind(JmsTrigger.Config.class, Json.parse(config.replace('\'', '"')))
        .chooses(MESSAGE);
  }

  private static String read(BodyFormat format, MessageBody body) {
    return Json.write(format.read(body)).replace('"', '\'');
  }

  @Test
  void choosesBySourceTypeAndProperties() {
    assertThat(
            List.of(
                "{}",
                "{'source': 'queue', 'messageType': 'order'}",
                "{'properties': {'line': 7.0, 'rush': true}}",
                "{'properties': {'line': '7', 'rush': 'true'}}"))
        .allMatch(JmsTriggerTest::chooses);
    assertThat(
            List.of(
                "{'source': 'topic'}",
                "{'messageType': 'Order'}",
                "{'properties': {'line': 7, 'rush': false}}",
                "{'properties': {'lot': 7}}",
                "{'properties': {'absent': ''}}"))
        .noneMatch(JmsTriggerTest::chooses);
  }

  @Test
  void readsJsonInTheEncodingsThatSendersUse() {
    assertThat(
            List.of(
                new MessageBody.Text("\uFEFF {\"a\": \"é\"}"),
                MessageBody.Bytes.of("\uFEFF{\"a\": \"é\"}".getBytes(UTF_8)),
                MessageBody.Bytes.of("{\"a\": \"é\"}".getBytes(UTF_16))))
        .extracting(body -> read(BodyFormat.AUTO, body))
        .containsOnly("{'a':'é'}");
    assertThat(read(BodyFormat.TEXT, MessageBody.Bytes.of("20 °C".getBytes(ISO_8859_1))))
        .isEqualTo("{'text':'20 °C'}");
  }

  @Test
  void takesOtherTextAsTextUnlessJsonIsAskedFor() {
    assertThat(read(BodyFormat.AUTO, new MessageBody.Text("007"))).isEqualTo("{'text':'007'}");
    assertThat(read(BodyFormat.JSON, new MessageBody.Text("7"))).isEqualTo("7");
    assertThatThrownBy(() -> BodyFormat.JSON.read(new MessageBody.Text("hot")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("JSON");
  }

  @Test
  void survivesBeingStoredAsADeadLetter() {
    for (MessageBody body :
        List.of(
            new MessageBody.Text("a\0"),
            MessageBody.Bytes.of(new byte[] {-1}),
            new MessageBody.Values(Json.object().put("text", 1)),
            new MessageBody.Unreadable("damaged"))) {
      assertThat(InboundMessage.of(MESSAGE.headers(), MessageBody.fromJson(body.toJson())))
          .isEqualTo(MESSAGE.withBody(body));
    }
  }
}
