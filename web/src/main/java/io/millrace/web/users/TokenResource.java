package io.millrace.web.users;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Role;
import io.millrace.ejb.users.Token;
import io.millrace.ejb.users.Tokens;
import io.millrace.nodes.webhook.WebhookTrigger;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Authorization;
import io.millrace.web.security.Callers;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** API tokens, and tokens for one webhook. */
@Path("/tokens")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class TokenResource {
  private static final int LAST_YEAR = 9999;

  record Wanted(
      @Default("API token")
          @Size(max = 100)
          @Pattern(regexp = "\\P{Cntrl}*", message = "must not hold control characters")
          String name,
      @Nullable Role role,
      @Size(max = 200) @Pattern(regexp = WebhookTrigger.PATH, message = WebhookTrigger.PATH_RULE)
          @Nullable String hook,
      @Nullable String expiresAt) {}

  @Inject
  @ConfigProperty(name = "millrace.token.days", defaultValue = "90")
  private int days;

  @Inject private Tokens tokens;

  @POST
  @RolesAllowed(Roles.VIEWER)
  public JsonNode create(
      JsonNode body, @Context SecurityContext caller, @Context HttpServletRequest request) {
    if (Authorization.bearerToken(request) != null) {
      // Else a stolen token could outlive its own expiry and revocation.
      throw new Refusal(
          Refusal.Kind.FORBIDDEN,
          "A token cannot make another. Send a name and password, by Basic authentication");
    }
    Actor actor = Callers.of(caller);
    Token.Terms terms = termsOf(ConfigBinder.bind(Wanted.class, body), actor);
    if (!actor.role().includes(terms.role())) {
      throw new Refusal(
          Refusal.Kind.FORBIDDEN, "Such a token needs the role " + terms.role().key());
    }
    Tokens.Issued issued = tokens.issue(actor.name(), terms);
    return Json.object().put("token", issued.secret()).setAll(issued.token().toJson());
  }

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context SecurityContext caller, @Context UriInfo uri) {
    return Query.reply(tokens.list(Callers.of(caller), new Query(uri).window()).map(Token::toJson));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public void revoke(@PathParam("id") long id, @Context SecurityContext caller) {
    tokens.revoke(id, Callers.of(caller));
  }

  private Token.Terms termsOf(Wanted wanted, Actor actor) {
    if (wanted.hook() != null) {
      // It is set up once in a machine, which should not fall silent one day.
      return new Token.Terms(
          Token.Kind.HOOK,
          wanted.name(),
          Role.OPERATOR,
          wanted.hook(),
          expiry(requireNonNullElse(wanted.expiresAt(), "never")));
    }
    return new Token.Terms(
        Token.Kind.API,
        wanted.name(),
        requireNonNullElse(wanted.role(), actor.role()),
        null,
        wanted.expiresAt() == null
            ? Instant.now().plus(Duration.ofDays(days))
            : expiry(wanted.expiresAt()));
  }

  private static @Nullable Instant expiry(String text) {
    if (text.equals("never")) {
      return null;
    }
    OffsetDateTime time;
    try {
      time = OffsetDateTime.parse(text);
    } catch (DateTimeException unreadable) {
      throw new InvalidDocumentException(
          "expiresAt", "must be 'never' or a time such as 2027-01-08T08:00:00Z");
    }
    if (time.toInstant().isBefore(Instant.now()) || time.getYear() > LAST_YEAR) {
      throw new InvalidDocumentException(
          "expiresAt", "must lie between now and the year " + LAST_YEAR);
    }
    return time.toInstant();
  }
}
