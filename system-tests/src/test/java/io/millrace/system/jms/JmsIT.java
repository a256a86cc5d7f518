package io.millrace.system.jms;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.JmsClient;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityRuntimeException;
import jakarta.jms.MapMessage;
import jakarta.jms.Message;
import jakarta.jms.ObjectMessage;
import jakarta.jms.TextMessage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@AlsoOnWildFly
class JmsIT extends SystemTest {
  /** A queue of the standard configuration that Millrace itself does not read. */
  private static final String SIDE_QUEUE = "millrace.unreadable";

  private final JmsClient client = closeAfter(new JmsClient(server));
  private final String type = Fixtures.unique("type");

  private Flow listening(String fields) {
    return api.save(
            Workflow.triggeredBy("jms_trigger", "{messageType: '%s', %s}".formatted(type, fields))
                .node("it", "set", "{fields: {body: '{{input}}', jms: '{{_jms}}'}}")
                .edges("start>it"))
        .activate();
  }

  private Flow listening() {
    return listening("format: 'auto'");
  }

  private List<JsonNode> bodies(Flow flow, int count) {
    JsonNode page =
        eventually(
            () -> flow.executions("limit=100&status=success"),
            found -> found.path("total").asInt() >= count);
    return page.path("items")
        .valueStream()
        .map(item -> item.path("id").asLong())
        .sorted()
        .map(id -> api.execution(id).output().path("body"))
        .toList();
  }

  private JsonNode deadLetter(String messageId) {
    JsonNode listed =
        eventually(
                () ->
                    api.get("/dead-letters")
                        .path("items")
                        .valueStream()
                        .filter(item -> item.path("message_id").asText().equals(messageId))
                        .findAny(),
                Optional::isPresent)
            .orElseThrow();
    assertThat(listed.path("received_at").asText()).matches(".*:\\d\\d\\.\\d{3}Z");
    return api.get("/dead-letters/" + listed.path("id"));
  }

  private static List<JsonNode> trees(String... json) {
    return Stream.of(json).map(Fixtures::tree).toList();
  }

  @Test
  void givesTheBodyAsPayloadAndTheHeadersToTemplates() {
    Flow flow = listening();
    String id =
        client.send(
            JmsClient.QUEUE,
            type,
            Map.of("line", 7),
            session ->
                session.createTextMessage("{\"lot\": \"Ü\\u0000\", \"n\": 9007199254740993}"));

    Execution run = flow.awaitExecution("success");

    assertThat(run.json().path("trigger_type").asText()).isEqualTo("jms");
    assertThat(run.output().at("/body/lot").asText()).isEqualTo("Ü\0");
    assertThat(run.output().at("/body/n").asLong()).isEqualTo(9007199254740993L);
    assertThat(run.output().at("/jms/message_id").asText()).isEqualTo(id);
    assertThat(run.output().at("/jms/properties/line").asInt()).isEqualTo(7);
  }

  @Test
  void readsTextBytesMapAndStreamMessagesInOrder() {
    Flow flow = listening();
    client.send(type, "[ALARM] hot");
    client.send(
        JmsClient.QUEUE,
        type,
        Map.of(),
        session -> {
          BytesMessage message = session.createBytesMessage();
          message.writeBytes(new byte[] {'{', 0, -1});
          return message;
        });
    client.send(
        JmsClient.QUEUE,
        type,
        Map.of(),
        session -> {
          MapMessage message = session.createMapMessage();
          message.setFloat("temp", 21.3f);
          message.setDouble("broken", Double.NaN);
          message.setBytes("raw", new byte[] {1});
          return message;
        });
    client.send(
        JmsClient.QUEUE,
        type,
        Map.of(),
        session -> {
          var message = session.createStreamMessage();
          message.writeInt(1);
          message.writeString("a");
          return message;
        });

    assertThat(bodies(flow, 4))
        .isEqualTo(
            trees(
                "{text: '[ALARM] hot'}",
                "{base64: 'ewD/', size: 3}",
                "{temp: 21.3, broken: null, raw: 'AQ=='}",
                "[1, 'a']"));
  }

  @Test
  void hasNoneOfTheBrokersWellKnownUsers() {
    for (String user : List.of("guest", "admin")) {
      assertThatThrownBy(() -> client.factory().createContext(user, user).close())
          .isInstanceOf(JMSSecurityRuntimeException.class);
    }
  }

  @Test
  void takesALargeMessage() {
    Flow flow = listening();
    client.send(type, "x".repeat(2_000_000));

    assertThat(bodies(flow, 1).get(0).path("text").asText()).hasSize(2_000_000);
  }

  @Test
  void startsEachTriggerThatChoosesAMessageAndNoOther() {
    Flow all = listening();
    Flow topic = listening("source: 'topic'");
    Flow lineB = listening("properties: {line: 'B'}");
    client.send(JmsClient.QUEUE, type, Map.of("line", "B"), s -> s.createTextMessage("[1]"));
    client.send(JmsClient.TOPIC, type, Map.of("line", "A"), s -> s.createTextMessage("[2]"));

    assertThat(bodies(all, 2)).containsExactlyInAnyOrderElementsOf(trees("[1]", "[2]"));
    assertThat(bodies(topic, 1)).isEqualTo(trees("[2]"));
    assertThat(bodies(lineB, 1)).isEqualTo(trees("[1]"));
  }

  @Test
  void takesTwoMessagesWithOneIdempotencyKeyAsOne() {
    Flow flow = listening();
    for (String text : List.of("[1]", "[2]")) {
      client.send(
          JmsClient.QUEUE, type, Map.of("IdempotencyKey", type), s -> s.createTextMessage(text));
    }
    client.send(type, "[3]");

    eventually(() -> assertThat(bodies(flow, 2)).isEqualTo(trees("[1]", "[3]")));
  }

  @Test
  void keepsAnUnwantedMessageUntilATriggerTakesIt() {
    JsonNode letter = deadLetter(client.send(type, "lot\0 7"));
    String path = "/dead-letters/" + letter.path("id");
    assertThat(letter.path("reason").asText()).contains("No active trigger");
    assertThat(letter.at("/body/text").asText()).isEqualTo("lot\0 7");
    api.raw().post(path + "/retry", "{}").expect(409);

    Flow flow = listening();
    long execution = api.post(path + "/retry", "{}").at("/executions/0").asLong();

    assertThat(api.awaitExecution(execution, "success").output().at("/body/text").asText())
        .isEqualTo("lot\0 7");
    assertThat(flow.executions("").path("total").asInt()).isOne();
    api.raw().get(path).expect(404);
  }

  @Test
  void showsWhyAMessageCannotBeReadAndRunsNoTriggerTwiceOnRetry() {
    Flow strict = listening();
    Flow lenient = listening("format: 'text'");
    JsonNode letter = deadLetter(client.send(type, "{\"cut\": "));
    String path = "/dead-letters/" + letter.path("id");
    assertThat(letter.path("reason").asText()).contains("workflow " + strict.id(), "JSON");

    api.raw().post(path + "/retry", "{}").expect(409);
    api.delete(path);

    assertThat(strict.executions("").path("total").asInt()).isZero();
    assertThat(lenient.executions("").path("total").asInt()).isOne();
    api.raw().get(path).expect(404);
  }

  @Test
  void setsAnObjectMessageAsideUnopened() throws JMSException {
    listening();
    String id = client.send(JmsClient.QUEUE, type, Map.of(), s -> s.createObjectMessage("kept"));

    assertThat(deadLetter(id).path("reason").asText())
        .contains("object message", "jms/millrace/unreadable");
    assertThat(((ObjectMessage) client.receive(SIDE_QUEUE, type)).getObject()).isEqualTo("kept");
    eventually(() -> assertThat(client.waiting()).isZero());
  }

  @Test
  void holdsMessagesInOrderWhileTheBacklogIsFull() {
    Flow flow =
        api.save(
                Workflow.triggeredBy("jms_trigger", "{messageType: '%s'}".formatted(type))
                    .node("wait", "delay", "{milliseconds: 300}")
                    .node("it", "set", "{fields: {body: '{{input}}'}}")
                    .edges("start>wait>it")
                    .with("{metadata: {max_parallel_runs: 1, max_waiting_runs: 1}}"))
            .activate();
    String[] texts = IntStream.range(0, 8).mapToObj(n -> "[" + n + "]").toArray(String[]::new);
    Stream.of(texts).forEach(text -> client.send(type, text));

    assertThat(bodies(flow, texts.length)).isEqualTo(trees(texts));
  }

  private Message sent(String fields, String payload) throws JMSException {
    String data = "{destination: 'jms/millrace/unreadable', messageType: '%s', %s}";
    Execution run =
        api.save(Workflow.single("jms_send", data.formatted(type, fields))).run(payload);
    run.assertStatus("success");
    Message message = client.receive(SIDE_QUEUE, type);
    assertThat(message.getJMSMessageID()).isEqualTo(run.output().path("messageId").asText());
    return message;
  }

  @Test
  void sendsTextBytesAndMapMessagesToAnOutsideClient() throws JMSException {
    Message text = sent("properties: {n: '{{n}}'}, correlationId: 'c{{n}}'", "{n: 5}");
    assertThat(((TextMessage) text).getText()).isEqualTo("{\"n\":5}");
    assertThat(text.getObjectProperty("n")).isEqualTo(5);
    assertThat(text.getJMSCorrelationID()).isEqualTo("c5");
    assertThat(text.getStringProperty("IdempotencyKey")).isNotBlank();

    assertThat(sent("format: 'base64', body: 'AP8='", "{}").getBody(byte[].class))
        .containsExactly(0, -1);

    MapMessage map =
        (MapMessage) sent("format: 'map'", "{t: 21.5, big: 9007199254740993, on: true}");
    assertThat(List.of(map.getObject("t"), map.getObject("big"), map.getObject("on")))
        .containsExactly(21.5, 9007199254740993L, true);
  }

  @Test
  void refusesADestinationThatTheServerLacks() {
    for (String name : List.of("jms/nowhere", "jdbc/millrace")) {
      JsonNode problem =
          api.raw()
              .post("/workflows", Workflow.single("jms_send", Map.of("destination", name)))
              .expect(422);
      assertThat(problem.at("/errors/0/message").asText()).contains("no queue or topic", name);
    }
  }
}
