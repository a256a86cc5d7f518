package io.millrace.nodes.jms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import io.millrace.nodes.http.Base64Data;
import io.millrace.nodes.sql.JndiName;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "jms_send",
    title = "Send JMS Message",
    group = "Integrations",
    effect = Effect.REPEATABLE_WRITE,
    announcesWrite = true)
@Doc(
    "Sends a persistent message to a queue or topic of the server. Its property `IdempotencyKey` is"
        + " the same on every attempt, so that a receiver can drop a repeat. Gives out `messageId`"
        + " and `destination`.")
@Example(
    title = "Report a finished order",
    config =
        """
        {"destination": "jms/millrace/queue", "messageType": "order.done",
         "body": {"order": "{{order}}", "good": "{{good}}"}, "properties": {"line": "A"}}""",
    input =
        """
        {"order": "WO-1001", "good": 248}""")
public final class JmsSend implements Node<JmsSend.Config> {
  /** The kind of JMS message, and what it is made from. */
  public enum Format {
    TEXT,
    BYTES,
    BASE64,
    MAP
  }

  /** The message, and where it goes. */
  public record Config(
      @Doc("The JNDI name of a queue or topic.") JndiName destination,
      @Doc("The JNDI name of a connection factory, for a broker other than Millrace's own.")
          @Advanced
          @Nullable JndiName connectionFactory,
      @Doc("What is sent. By default, the node's input.") @Nullable JsonTemplate body,
      @Doc(
              "`text` sends a text message: text as it is, and all else as JSON. `bytes` sends the"
                  + " same in UTF-8 as a bytes message, and `base64` the bytes that the body stands"
                  + " for. `map` sends an object of simple values as a map message.")
          @Default("text")
          Format format,
      @Doc("The `JMSType`.") @Advanced @Nullable Template messageType,
      @Doc("The `JMSCorrelationID`.") @Advanced @Nullable Template correlationId,
      @Doc("Properties, each text, a number, true or false. One that is null is left out.")
          Map<String, Template> properties,
      @Doc("The `JMSPriority`.") @Default("4") @Min(0) @Max(9) @Advanced int priority,
      @Doc("The broker drops the message if nobody has taken it by then. 0 means never.")
          @Default("0")
          @Min(0)
          @Max(31_536_000_000L)
          @Advanced
          long timeToLiveMs)
      implements Checked {
    @Override
    public void check(Problems problems) {
      PropertyNames.checkForSending(properties.keySet(), problems.in("properties"));
    }
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    Messaging messaging = services.service(Messaging.class);
    if (!messaging.hasDestination(config.destination())) {
      problems.add(
          "destination", "the server has no queue or topic '%s'".formatted(config.destination()));
    }
    JndiName factory = config.connectionFactory();
    if (factory != null && !messaging.hasConnectionFactory(factory)) {
      problems.add(
          "connectionFactory", "the server has no connection factory '%s'".formatted(factory));
    }
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    JsonNode write = describeWrite(config, context);
    OutboundMessage message =
        new OutboundMessage(
            config.destination(),
            config.connectionFactory(),
            text(config.messageType(), context),
            text(config.correlationId(), context),
            properties(config, context),
            config.priority(),
            config.timeToLiveMs(),
            body(config.format(), write.path("body")));
    String destination = config.destination().value();
    String id = context.service(Messaging.class).send(message, () -> context.beginWrite(write));
    return Outcome.of(Json.object().put("messageId", id).put("destination", destination));
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    JsonNode body = config.body() == null ? context.input() : config.body().evaluate(context);
    return Json.object().put("destination", config.destination().value()).set("body", body);
  }

  private static String text(@Nullable Template template, NodeContext context) {
    return template == null ? "" : template.text(context);
  }

  private static ObjectNode properties(Config config, NodeContext context) {
    ObjectNode properties =
        Json.object().put(InboundMessage.IDEMPOTENCY_KEY, context.idempotencyKey());
    config
        .properties()
        .forEach(
            (name, template) -> {
              JsonNode value = template.evaluate(context);
              requireSimple("properties." + name, value);
              if (!Json.isNothing(value)) {
                properties.set(name, value);
              }
            });
    return properties;
  }

  private static MessageBody body(Format format, JsonNode value) {
    if (Json.isNothing(value)) {
      throw NodeFailure.wrongData("body", "a value", value);
    }
    return switch (format) {
      case TEXT -> new MessageBody.Text(Json.text(value));
      case BYTES -> MessageBody.Bytes.of(Json.text(value).getBytes(UTF_8));
      case BASE64 -> MessageBody.Bytes.of(Base64Data.decode("body", value));
      case MAP -> map(value);
    };
  }

  private static MessageBody map(JsonNode value) {
    if (!value.isObject() || value.has("")) {
      throw NodeFailure.wrongData("body", "an object whose fields have names", value);
    }
    value.forEachEntry((name, entry) -> requireSimple("body." + name, entry));
    return new MessageBody.Values(value);
  }

  private static void requireSimple(String field, JsonNode value) {
    if (value.isContainerNode()) {
      throw NodeFailure.wrongData(field, "text, a number, true or false", value);
    }
  }
}
