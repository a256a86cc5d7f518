package io.millrace.web.webhooks;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.Secret;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Grant;
import io.millrace.ejb.users.Grants;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.webhook.RequestFacts;
import io.millrace.nodes.webhook.Signature;
import io.millrace.nodes.webhook.WebhookTrigger;
import io.millrace.web.api.Bodies;
import io.millrace.web.security.Authorization;
import io.millrace.web.security.RequestRate;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Enumeration;

/** Turns a request into an admission, if its sender may call the webhook. */
@ApplicationScoped
public class HookGate {
  @Inject private Grants grants;
  @Inject private Bodies bodies;
  @Inject private RequestRate rate;

  Admission admit(LiveNode<WebhookTrigger.Config> hook, HttpServletRequest request)
      throws IOException {
    WebhookTrigger.Config config = hook.config();
    RequestFacts facts = factsOf(config.path(), request);
    if (config.auth() == WebhookTrigger.Auth.TOKEN) {
      facts.user(bearerOf(config.path(), request).name());
    }
    byte[] body =
        config.auth() == WebhookTrigger.Auth.HMAC
            ? signedBody(requireNonNull(config.secret()), request)
            : bodies.read(request);
    // Only now, so that strangers cannot use up what the real sender is allowed.
    rate.admitHook(config.path());
    return Admission.of(hook, bodies.parse(body)).withFacts(facts.roots());
  }

  private Actor bearerOf(String path, HttpServletRequest request) {
    String token = Authorization.bearerToken(request);
    if (token == null) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED,
          "This webhook needs the header 'Authorization: Bearer TOKEN'");
    }
    Grant grant = grants.of(token);
    if (!grant.mayCallHook(path)) {
      throw new Refusal(
          Refusal.Kind.FORBIDDEN,
          "This webhook needs the token of an operator, or one that was made for it");
    }
    return grant.actor();
  }

  private byte[] signedBody(Secret key, HttpServletRequest request) throws IOException {
    String signature = request.getHeader("X-Signature");
    if (signature != null) {
      byte[] body = bodies.read(request);
      if (Signature.matches(signature, body, key)) {
        return body;
      }
    }
    throw new Refusal(
        Refusal.Kind.UNAUTHENTICATED,
        "The header X-Signature must be the HMAC-SHA256 of the body, in hex");
  }

  private static RequestFacts factsOf(String path, HttpServletRequest request) {
    RequestFacts facts = new RequestFacts(path, request.getRemoteAddr());
    for (Enumeration<String> names = request.getHeaderNames(); names.hasMoreElements(); ) {
      String name = names.nextElement();
      if (RequestFacts.keepsHeader(name)) {
        facts.header(name, request.getHeader(name));
      }
    }
    if (request.getQueryString() != null) {
      facts.query(request.getQueryString());
    }
    return facts;
  }
}
