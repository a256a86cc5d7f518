package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialProxy;
import io.millrace.nodes.webhook.Signature;
import jakarta.validation.constraints.Min;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "send_webhook",
    title = "Send Webhook",
    group = "Integrations",
    effect = Effect.REPEATABLE_WRITE,
    announcesWrite = true)
@Doc(
    "Posts the run's data as JSON to another system, optionally wrapped in an envelope and signed."
        + " Each attempt carries the same `Idempotency-Key`. Gives out `success`, `status_code`, `response`, `url` and `method`.")
@Example(
    title = "A signed alarm",
    config =
        """
    {"url": "http://localhost:9000/alarm", "payloadFields": ["tempC"], "signing_secret": "s3cret"}""",
    input =
        """
    {"tempC": 85.5, "raw": 855}""",
    output =
        """
    {"success": true, "status_code": 200, "response": {"ok": true},
     "url": "http://localhost:9000/alarm", "method": "POST"}""")
@Example(
    title = "An envelope, to an address with values in it",
    config =
        """
    {"url": "http://localhost:9000/lines/{{line}}/orders", "payload_mode": "envelope",
     "query_params": {"run": "{{execution.id}}"}, "payloadFields": ["input.order_id"]}""",
    input =
        """
    {"line": "A", "order_id": 7}""")
public final class SendWebhook implements Node<SendWebhook.Config> {
  private static final String SIGNATURE_HEADER = "X-Voodflow-Signature";

  public enum PayloadMode {
    PAYLOAD,
    ENVELOPE
  }

  public record Config(
      @Doc("Where to send. A value in it is encoded for the place where it stands.")
          UrlTemplate url,
      @Doc("A GET has no body: its `payloadFields` go into the query.") @Default("POST")
          HttpMethod method,
      @Doc("Further headers, as an object or a list of `{key, value}`.") @Default("{}")
          NamedValues headers,
      @Doc("Parameters to add to the address, in the same form.")
          @JsonProperty("query_params")
          @Default("{}")
          @Advanced
          NamedValues queryParams,
      @Doc("`envelope` wraps the payload with `event`, `timestamp` and `metadata`.")
          @JsonProperty("payload_mode")
          @Default("payload")
          @Advanced
          PayloadMode payloadMode,
      @Doc(
              "The paths to send, which keep their nesting. With none, all is sent: the input's fields, `input`, `trigger`, `variables` and `execution`.")
          List<FieldPath> payloadFields,
      @Doc("Signs the body with HMAC-SHA256, in hex, as `X-Voodflow-Signature`.")
          @JsonProperty("signing_secret")
          @Advanced
          @Nullable Secret signingSecret,
      @Doc("A credential of type `signing`, in place of `signing_secret`.")
          @Editor(value = "credential", of = "signing")
          @Advanced
          @Nullable CredentialId signingCredentialId,
      @Doc("A credential to authenticate with.")
          @Editor(
              value = "credential",
              of = {"bearer", "basic", "apiKey", "oauth2"})
          @Nullable CredentialId credentialId,
      @Doc("Rewrites each ISO 8601 time in the payload, in a format such as `DD.MM.YYYY HH:mm`.")
          @Advanced
          @Nullable String dateFormat,
      @Doc("The time zone for `dateFormat`.") @Default("UTC") @Advanced @Editor("timezone")
          String timezone,
      @Doc("Seconds to wait for the whole answer.")
          @Default("30")
          @Min(1)
          @Label("Timeout (s)")
          @Advanced
          int timeout)
      implements Checked {

    @Override
    public void check(Problems problems) {
      headers.checkAsHeaders(problems.in("headers"));
      if (!ZoneId.getAvailableZoneIds().contains(timezone)) {
        problems.add("timezone", "must be a name such as Europe/Berlin");
      }
      if (method == HttpMethod.HEAD) {
        problems.add("method", "must be POST, PUT, PATCH, GET or DELETE");
      }
      if (method == HttpMethod.GET && payloadMode == PayloadMode.ENVELOPE) {
        problems.add("payload_mode", "cannot be envelope, since a GET has no body");
      }
      if (signingCredentialId != null && signingSecret != null && !signingSecret.isEmpty()) {
        problems.add("signingCredentialId", "cannot be given together with signing_secret");
      }
    }
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    CredentialProxy.checkReference(
        config.credentialId(), Credential.Http.class, services, problems.in("credentialId"));
    CredentialProxy.checkReference(
        config.signingCredentialId(),
        Credential.Signing.class,
        services,
        problems.in("signingCredentialId"));
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    HttpCall unsigned = request(config, context);
    HttpCall call =
        signingSecret(config, unsigned.url(), context)
            .map(secret -> signed(unsigned, secret))
            .orElse(unsigned);
    Conversation conversation = new Conversation(context, config.timeout(), config.credentialId());
    HttpReply reply = conversation.send(call, true);
    ObjectNode result = conversation.result(call, reply, reply.content());
    if (!reply.isSuccess()) {
      throw conversation.refusal(call, reply, result);
    }
    return Outcome.of(result);
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    return request(config, context).describeWithBody();
  }

  private static HttpCall request(Config config, NodeContext context) {
    Url url = config.queryParams().appendTo(config.url().resolve(context), context);
    List<Header> headers =
        Header.override(
            List.of(new Header("Idempotency-Key", context.idempotencyKey())),
            config.headers().asHeaders(context));
    ObjectNode data = WebhookPayload.fullContext(context);
    if (config.method() == HttpMethod.GET) {
      for (FieldPath field : config.payloadFields()) {
        url = url.plus(field.toString(), Json.text(dated(field.find(data), config)));
      }
      return new HttpCall(HttpMethod.GET, url, headers, null);
    }
    JsonNode payload = dated(WebhookPayload.select(data, config.payloadFields()), config);
    JsonNode body =
        config.payloadMode() == PayloadMode.ENVELOPE
            ? WebhookPayload.envelope(payload, context)
            : payload;
    return new HttpCall(
        config.method(),
        url,
        headers,
        HttpCall.Body.of("application/json", PhpJson.encode(body), body));
  }

  private static JsonNode dated(JsonNode payload, Config config) {
    String format = config.dateFormat();
    return format == null || format.isEmpty()
        ? payload
        : WebhookPayload.formatTimes(payload, format, config.timezone());
  }

  private static Optional<Secret> signingSecret(Config config, Url url, NodeContext context) {
    CredentialId id = config.signingCredentialId();
    return id == null
        ? Optional.ofNullable(config.signingSecret()).filter(secret -> !secret.isEmpty())
        : Optional.of(CredentialProxy.open(id, context).signingSecret(url));
  }

  private static HttpCall signed(HttpCall call, Secret secret) {
    HttpCall.Body body = call.body();
    byte[] bytes = body == null ? call.url().query().getBytes(UTF_8) : body.bytes();
    return call.with(List.of(new Header(SIGNATURE_HEADER, Signature.of(bytes, secret))));
  }
}
