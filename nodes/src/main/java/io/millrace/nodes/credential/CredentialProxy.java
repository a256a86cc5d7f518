package io.millrace.nodes.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Services;
import io.millrace.nodes.http.Header;
import io.millrace.nodes.http.HostPattern;
import io.millrace.nodes.http.HttpCall;
import io.millrace.nodes.http.Url;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node's only way to a credential, for one attempt. Each use is checked against what the
 * administrator allows and logged before the secret is handed out. Pass all that may have met the
 * secret through {@link #redaction()} before it is given out.
 */
public final class CredentialProxy {
  private final CredentialId id;
  private final CredentialStore.Entry entry;
  private final NodeContext context;
  private final Redaction redaction = new Redaction();

  private CredentialProxy(CredentialId id, CredentialStore.Entry entry, NodeContext context) {
    this.id = id;
    this.entry = entry;
    this.context = context;
    Secret secret = entry.credential().secret();
    if (secret != null) {
      redaction.hide(secret.reveal());
    }
  }

  /** Fails the node with {@code CONFIG_ERROR} if there is no such credential. */
  public static CredentialProxy open(CredentialId id, NodeContext context) {
    return context
        .service(CredentialStore.class)
        .find(id)
        .map(entry -> new CredentialProxy(id, entry, context))
        .orElseThrow(() -> misconfigured("There is no credential '%s'".formatted(id)));
  }

  /**
   * On saving, reports a credential of the wrong type. One that does not exist yet passes, so that
   * a workflow can be imported before an administrator has entered its secrets.
   */
  public static void checkReference(
      @Nullable CredentialId id,
      Class<? extends Credential> needed,
      Services services,
      Problems problems) {
    if (id != null) {
      services
          .service(CredentialStore.class)
          .find(id)
          .filter(entry -> !needed.isInstance(entry.credential()))
          .ifPresent(entry -> problems.add(wrongType(id, entry, needed)));
    }
  }

  public Redaction redaction() {
    return redaction;
  }

  /** The request with the credential on it, if its host is allowed. */
  public HttpCall authorize(HttpCall call) {
    Credential.Http credential = as(Credential.Http.class);
    admit("authorize", call.url());
    return credential instanceof Credential.ApiKey key && key.in() == Credential.ApiKey.Place.QUERY
        ? call.to(call.url().with(key.name(), key.key().reveal().strip()))
        : call.with(List.of(header(credential)));
  }

  /** Tells that the server did not take the credential, so that the next use gets a new token. */
  public void rejected() {
    AccessTokens.forget(id);
  }

  public Secret signingSecret(Url url) {
    Secret secret = as(Credential.Signing.class).secret();
    admit("sign", url);
    return secret;
  }

  public Credential.Smtp mailServer() {
    Credential.Smtp server = as(Credential.Smtp.class);
    log("send_mail", server.host(), true);
    return server;
  }

  public Credential.Postgresql database(boolean changesData) {
    Credential.Postgresql database = as(Credential.Postgresql.class);
    boolean allowed = database.writable() || !changesData;
    log(
        changesData ? "sql_write" : "sql_read",
        database.host() + "/" + database.database(),
        allowed);
    if (!allowed) {
      throw denied(
          "The statement may change data, and the credential '%s' is not writable".formatted(id));
    }
    return database;
  }

  /**
   * For code that only an administrator can write, since nothing here sees where the result is
   * sent. {@code get_auth_headers} gives an object of headers; {@code get_api_client} gives {@code
   * headers}, {@code query} and {@code allowed_hosts}, from which the caller builds its client.
   */
  public JsonNode execute(String action) {
    if (!action.equals("get_auth_headers") && !action.equals("get_api_client")) {
      throw misconfigured(
          "A credential has the actions get_auth_headers and get_api_client, not '%s'"
              .formatted(action));
    }
    Credential.Http credential = as(Credential.Http.class);
    log(action, null, true);
    ObjectNode client = Json.object();
    ObjectNode headers = client.putObject("headers");
    ObjectNode query = client.putObject("query");
    client.set(
        "allowed_hosts", Json.of(entry.allowedHosts().stream().map(HostPattern::host).toList()));
    if (credential instanceof Credential.ApiKey key && key.in() == Credential.ApiKey.Place.QUERY) {
      query.put(key.name(), key.key().reveal().strip());
    } else {
      Header header = header(credential);
      headers.put(header.name(), header.value());
    }
    return action.equals("get_auth_headers") ? headers : client;
  }

  private Header header(Credential.Http credential) {
    if (credential instanceof Credential.ApiKey key) {
      return Header.checked(key.name(), key.key().reveal());
    }
    if (credential instanceof Credential.Basic basic) {
      return basicAuthorization(basic.username(), basic.password().reveal(), redaction);
    }
    String token =
        credential instanceof Credential.OAuth2 client
            ? AccessTokens.obtain(id, client, context, redaction)
            : ((Credential.Bearer) credential).token().reveal().strip();
    redaction.hide(token);
    return Header.checked("Authorization", "Bearer " + token);
  }

  static Header basicAuthorization(String username, String password, Redaction redaction) {
    String encoded =
        Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8));
    redaction.hide(encoded);
    return new Header("Authorization", "Basic " + encoded);
  }

  /** Logs that the secret is about to go to this address, and throws if it is not allowed there. */
  public void admit(String action, Url url) {
    boolean allowed = entry.allowedHosts().stream().anyMatch(host -> host.matches(url));
    log(action, url.origin(), allowed);
    if (!allowed) {
      throw denied(
          "The credential '%s' may not be used for %s; an administrator can add it to allowedHosts"
              .formatted(id, url.origin()));
    }
  }

  private void log(String action, @Nullable String target, boolean allowed) {
    JsonNode run = context.execution();
    context
        .service(CredentialStore.class)
        .log(
            new CredentialStore.Access(
                id,
                run.path("workflow_id").asLong(),
                run.path("id").asLong(),
                context.nodeId(),
                action,
                target,
                allowed));
  }

  private <T extends Credential> T as(Class<T> needed) {
    if (!needed.isInstance(entry.credential())) {
      throw misconfigured("The node " + wrongType(id, entry, needed));
    }
    return needed.cast(entry.credential());
  }

  private static String wrongType(
      CredentialId id, CredentialStore.Entry entry, Class<? extends Credential> needed) {
    String fitting =
        Stream.of(CredentialType.values())
            .filter(type -> needed.isAssignableFrom(type.configType()))
            .map(CredentialType::toString)
            .collect(Collectors.joining(" or "));
    return "needs a credential of type %s, but '%s' is of type %s"
        .formatted(fitting, id, entry.type());
  }

  private static NodeFailure misconfigured(String message) {
    return new NodeFailure(ErrorCode.CONFIG_ERROR, message).certain();
  }

  private static NodeFailure denied(String message) {
    return new NodeFailure(ErrorCode.PERMISSION_ERROR, message).certain();
  }
}
