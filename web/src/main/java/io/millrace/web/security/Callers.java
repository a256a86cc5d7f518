package io.millrace.web.security;

import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Grant;
import io.millrace.ejb.users.Grants;
import io.millrace.ejb.users.Role;
import io.millrace.ejb.users.Token;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Comparator;
import java.util.stream.Stream;

/** Finds out who has sent a request to the API. */
@ApplicationScoped
public class Callers {
  @Inject private Grants grants;
  @Inject private Sessions sessions;

  /** The caller of a resource method. */
  public static Actor of(SecurityContext caller) {
    Role highest =
        Stream.of(Role.values())
            .filter(role -> caller.isUserInRole(role.key()))
            .max(Comparator.naturalOrder())
            .orElseThrow(Callers::noToken);
    return new Actor(caller.getUserPrincipal().getName(), highest);
  }

  /** By bearer token or browser session. Throws a {@link Refusal} where neither is valid. */
  public Actor identify(HttpServletRequest request) {
    String token = Authorization.bearerToken(request);
    if (token == null) {
      return sessions.of(request).orElseThrow(Callers::noToken).grant().actor();
    }
    Grant grant = grants.of(token);
    if (grant.kind() != Token.Kind.API) {
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "This token is not one for the API");
    }
    return grant.actor();
  }

  private static Refusal noToken() {
    return new Refusal(
        Refusal.Kind.UNAUTHENTICATED,
        "Send the header 'Authorization: Bearer TOKEN'. POST /api/v1/tokens, with a name and password, gives a token");
  }
}
