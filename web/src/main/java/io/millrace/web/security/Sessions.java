package io.millrace.web.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sha256;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Grant;
import io.millrace.ejb.users.Grants;
import io.millrace.ejb.users.Role;
import io.millrace.ejb.users.Token;
import io.millrace.ejb.users.Tokens;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Browser sessions: a token in a cookie that scripts cannot read and other sites cannot send. */
@ApplicationScoped
public class Sessions {
  /**
   * A session in force.
   *
   * @param csrfToken what a request must repeat in a header to change anything
   */
  public record Session(Grant grant, String csrfToken) {}

  private static final String COOKIE = "millrace_session";
  private static final String CSRF_HEADER = "X-CSRF-Token";

  @Inject
  @ConfigProperty(name = "millrace.session.hours", defaultValue = "12")
  private int hours;

  @Inject private Tokens tokens;
  @Inject private Grants grants;
  @Inject private Cookies cookies;

  public Session begin(Actor actor, HttpServletRequest request, HttpServletResponse response) {
    Duration length = Duration.ofHours(hours);
    // The session follows its user's role, so it has no lower limit of its own.
    Token.Terms terms =
        new Token.Terms(
            Token.Kind.SESSION,
            "Browser at " + request.getRemoteAddr(),
            Role.ADMIN,
            null,
            Instant.now().plus(length));
    String secret = tokens.issue(actor.name(), terms).secret();
    cookies.set(COOKIE, secret, length, "Strict", request, response);
    return open(secret);
  }

  /** Empty without a cookie. Refuses one that is not valid, and a change without the CSRF token. */
  public Optional<Session> of(HttpServletRequest request) {
    Optional<Session> session = cookies.get(COOKIE, request).map(this::open);
    if (session.isPresent() && !AccessRules.onlyReads(request.getMethod())) {
      String presented = requireNonNullElse(request.getHeader(CSRF_HEADER), "");
      if (!MessageDigest.isEqual(
          session.get().csrfToken().getBytes(UTF_8), presented.getBytes(UTF_8))) {
        throw new Refusal(
            Refusal.Kind.FORBIDDEN,
            "A browser session must send the csrfToken of GET /auth/session in the header "
                + CSRF_HEADER);
      }
    }
    return session;
  }

  public void end(Session session, HttpServletRequest request, HttpServletResponse response) {
    tokens.revoke(session.grant().tokenId(), session.grant().actor());
    cookies.set(COOKIE, "", Duration.ZERO, "Strict", request, response);
  }

  private Session open(String secret) {
    Grant grant = grants.of(secret);
    if (grant.kind() != Token.Kind.SESSION) {
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The cookie holds no session");
    }
    return new Session(grant, Sha256.hex("csrf " + secret));
  }
}
