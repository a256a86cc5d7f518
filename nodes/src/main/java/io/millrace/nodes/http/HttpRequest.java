package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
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
import jakarta.validation.constraints.Min;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "http_request",
    title = "HTTP Request",
    group = "Integrations",
    effect = Effect.READS,
    announcesWrite = true)
@Doc(
    "Calls a web API. GET and HEAD read, PUT and DELETE may be repeated, and a POST or PATCH that may have left is never sent again."
        + " Gives out `success`, `status_code`, `response`, `headers`, `url` and `method`; with `paging`, also `data`, `count` and `pages`.")
@Example(
    title = "Report a finished order",
    config =
        """
    {"method": "POST", "url": "http://localhost:9000/orders/{{order}}/results",
     "body": {"good": "{{good}}", "scrap": "{{scrap}}"}}""",
    input =
        """
    {"order": "A-17", "good": 480, "scrap": 3}""")
@Example(
    title = "All pages of a list",
    config =
        """
    {"url": "http://localhost:9000/orders", "queryParams": {"status": "open"},
     "paging": {"mode": "page", "itemsPath": "items"}}""")
public final class HttpRequest implements Node<HttpRequest.Config> {
  public enum BodyType {
    JSON,
    FORM,
    TEXT,
    BASE64
  }

  public enum ResponseType {
    AUTO,
    TEXT,
    BASE64
  }

  public record Config(
      @Doc("What to call. A value in it is encoded for the place where it stands.") UrlTemplate url,
      @Doc("The HTTP method.") @Default("GET") HttpMethod method,
      @Doc("Headers, as an object or a list of `{key, value}`.") @Default("{}") NamedValues headers,
      @Doc("Parameters to add to the address, in the same form.") @Default("{}")
          NamedValues queryParams,
      @Doc("What to send. Each string in it is a template.")
          @ShownWhen(
              field = "method",
              is = {"POST", "PUT", "PATCH", "DELETE"})
          @Nullable JsonTemplate body,
      @Doc(
              "How the body is sent: as JSON, an object as form fields, text as it is, or base64 as the bytes that it stands for.")
          @Default("json")
          @ShownWhen(
              field = "method",
              is = {"POST", "PUT", "PATCH", "DELETE"})
          BodyType bodyType,
      @Doc("`auto` reads JSON as JSON and all else as text. `base64` is for files.")
          @Default("auto")
          @Advanced
          ResponseType responseType,
      @Doc("A credential to authenticate with.")
          @Editor(
              value = "credential",
              of = {"bearer", "basic", "apiKey", "oauth2"})
          @Nullable CredentialId credentialId,
      @Doc(
              "Statuses outside 200 to 299 that are no failure, such as 404. `success` is false for them.")
          @Advanced
          List<Integer> acceptStatuses,
      @Doc("Fetches page after page, and gathers their items in `data`.") @Advanced
          @Nullable Paging paging,
      @Doc("Seconds to wait for each whole answer.")
          @Default("30")
          @Min(1)
          @Label("Timeout (s)")
          @Advanced
          int timeout)
      implements Checked {

    @Override
    public void check(Problems problems) {
      headers.checkAsHeaders(problems.in("headers"));
      if (body != null && !method.writes()) {
        problems.add("body", "cannot be sent with " + method);
      }
      if (body != null && bodyType == BodyType.JSON && isJsonPiecedTogether(body.toJson())) {
        problems.add(
            "body",
            "is JSON inside a string, which would be sent in quotes; write it as an object or a list");
      }
      if (paging != null && (method != HttpMethod.GET || responseType != ResponseType.AUTO)) {
        problems.add("paging", "needs the method GET and the responseType auto");
      }
    }

    private static boolean isJsonPiecedTogether(JsonNode written) {
      return written.isTextual() && written.textValue().matches("(?s)\\s*(\\[|\\{\\s*\").*");
    }
  }

  @Override
  public Effect effect(Config config) {
    return config.method().effect();
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    CredentialProxy.checkReference(
        config.credentialId(), Credential.Http.class, services, problems.in("credentialId"));
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    HttpCall call = request(config, context);
    Conversation conversation = new Conversation(context, config.timeout(), config.credentialId());
    Paging paging = config.paging();
    if (paging != null) {
      return Outcome.of(
          allPages(
              config,
              paging,
              call,
              conversation,
              context.service(OutgoingHttp.class).maxResponseBytes()));
    }
    HttpReply reply = conversation.send(call, call.method().writes());
    return Outcome.of(accept(config, call, reply, conversation));
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    return request(config, context).describeWithBody();
  }

  private static HttpCall request(Config config, NodeContext context) {
    Url url = config.queryParams().appendTo(config.url().resolve(context), context);
    return new HttpCall(
        config.method(), url, config.headers().asHeaders(context), body(config, context));
  }

  private static ObjectNode allPages(
      Config config, Paging paging, HttpCall first, Conversation conversation, int maxBytes) {
    ArrayNode items = Json.array();
    HttpCall call = first.to(paging.first(first.url()));
    long bytes = 0;
    for (int pages = 1; ; pages++) {
      HttpReply reply = conversation.send(call, false);
      ObjectNode result = accept(config, call, reply, conversation);
      bytes += reply.bytes().length;
      if (bytes > maxBytes) {
        throw Transfer.tooLarge(
            "The first %d pages of %s are together".formatted(pages, call), maxBytes);
      }
      ArrayNode page = reply.isSuccess() ? paging.items(result.path("response")) : Json.array();
      items.addAll(page);
      Optional<Url> next =
          reply.isSuccess()
              ? paging.next(call.url(), reply, page.size(), pages, items.size())
              : Optional.empty();
      if (next.isEmpty()) {
        result.remove("response");
        return result.put("pages", pages).put("count", items.size()).set("data", items);
      }
      if (pages == paging.maxPages()) {
        throw new NodeFailure(
            ErrorCode.VALIDATION_ERROR,
            "%s has not ended after %d pages (paging.maxPages)".formatted(call, pages));
      }
      call = call.to(next.get());
    }
  }

  private static ObjectNode accept(
      Config config, HttpCall call, HttpReply reply, Conversation conversation) {
    JsonNode response =
        switch (reply.isSuccess() ? config.responseType() : ResponseType.AUTO) {
          case AUTO -> reply.content();
          case TEXT -> TextNode.valueOf(reply.text());
          case BASE64 ->
              TextNode.valueOf(
                  Base64.getEncoder().encodeToString(conversation.redact(reply.bytes())));
        };
    ObjectNode headers = (ObjectNode) Json.of(reply.headers());
    // A session cookie is as good as the credential that earned it.
    if (config.credentialId() != null) {
      headers.remove("set-cookie");
    }
    ObjectNode result =
        conversation.result(call, reply, response).set("headers", conversation.redact(headers));
    if (!reply.isSuccess() && !config.acceptStatuses().contains(reply.status())) {
      throw conversation.refusal(call, reply, result);
    }
    return result;
  }

  private static HttpCall.@Nullable Body body(Config config, Scope scope) {
    JsonTemplate template = config.body();
    if (template == null) {
      return null;
    }
    JsonNode value = template.evaluate(scope);
    if (config.bodyType() == BodyType.FORM && !value.isObject()) {
      throw NodeFailure.wrongData("body", "an object of form fields", value);
    }
    return switch (config.bodyType()) {
      case JSON -> HttpCall.Body.of("application/json", Json.bytes(value), value);
      case FORM -> HttpCall.Body.form(value);
      case TEXT ->
          HttpCall.Body.of("text/plain; charset=UTF-8", Json.text(value).getBytes(UTF_8), value);
      case BASE64 ->
          HttpCall.Body.of("application/octet-stream", Base64Data.decode("body", value), value);
    };
  }
}
