package io.millrace.web.security;

import io.millrace.ejb.group.Changes;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.PasswordSignIn;
import io.millrace.web.api.ProblemReply;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpMessageContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Lets no request into the API, to a known route or not, until its caller is known. */
@ApplicationScoped
public class ApiAuthentication implements HttpAuthenticationMechanism {
  private static final String API = "/api/v1";

  @Inject private Callers callers;
  @Inject private PasswordSignIn passwords;
  @Inject private RequestRate rate;
  @Inject private Changes changes;

  @Override
  public AuthenticationStatus validateRequest(
      HttpServletRequest request, HttpServletResponse response, HttpMessageContext context) {
    // The servlet path is what the container has routed by, after decoding and normalising.
    if (!API.equals(request.getServletPath())) {
      return context.doNothing();
    }
    try {
      changes.catchUp();
      Actor actor = identify(request);
      rate.admitCall(actor);
      return context.notifyContainerAboutLogin(actor.name(), actor.role().includedKeys());
    } catch (RuntimeException refused) {
      try {
        ProblemReply.of(refused).writeTo(response);
        // WildFly would put its own error page in place of a reply that is still open.
        response.getOutputStream().close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return AuthenticationStatus.SEND_FAILURE;
    }
  }

  private Actor identify(HttpServletRequest request) {
    boolean asksForToken =
        "POST".equals(request.getMethod()) && "/tokens".equals(request.getPathInfo());
    Authorization.Basic basic = asksForToken ? Authorization.basic(request) : null;
    return basic == null
        ? callers.identify(request)
        : passwords.check(basic.name(), basic.password().reveal(), request.getRemoteAddr());
  }
}
