package io.millrace.ejb.oidc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.audit.AuditLog;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Account;
import io.millrace.ejb.users.Accounts;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Role;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Signs in users whom an OpenID provider vouches for, with the role that their groups give. */
@ApplicationScoped
public class SingleSignOn {
  public static final String CALLBACK = "/auth/oidc/callback";

  private static final List<String> NAME_CLAIMS = List.of("preferred_username", "email", "sub");

  @Inject private Config config;
  @Inject private Accounts accounts;
  @Inject private AuditLog audit;

  /** Found at first use, so that the server starts while the provider is away. */
  private volatile @Nullable OpenIdProvider provider;

  public boolean isOffered() {
    return config.getOptionalValue(OidcSettings.ISSUER, String.class).isPresent();
  }

  public URI signInPage(SignInAttempt attempt) {
    return provider().signInPage(attempt);
  }

  public Actor finish(String code, SignInAttempt attempt, String address) {
    ObjectNode details = Json.object().put("address", address).put("method", "oidc");
    String name = "unknown";
    try {
      JsonNode claims = provider().redeem(code, attempt);
      name = "sso:" + nameOf(claims);
      Account account = accountOf(claims);
      audit.record(
          account.name(),
          "sign_in",
          "/users/" + account.name(),
          details.put("role", account.role().key()));
      return new Actor(account.name(), account.role());
    } catch (Refusal refused) {
      if (refused.kind() != Refusal.Kind.UNAVAILABLE) {
        audit.record(
            name, "sign_in.failed", "/users/" + name, details.put("reason", refused.getMessage()));
      }
      throw refused;
    }
  }

  private Account accountOf(JsonNode claims) {
    String subject = Json.write(List.of(claims.path("iss"), claims.path("sub")));
    Optional<Role> role = OidcSettings.of(config).roles().roleOf(claims);
    if (role.isEmpty()) {
      accounts.revokeProvided(subject);
      throw new Refusal(
          Refusal.Kind.FORBIDDEN, "None of your groups has a role in Millrace. Ask its admin");
    }
    Account account = accounts.provided(subject, nameOf(claims), role.get());
    if (account.isDisabled()) {
      throw new Refusal(Refusal.Kind.FORBIDDEN, "Your user is disabled in Millrace. Ask its admin");
    }
    return account;
  }

  private static String nameOf(JsonNode claims) {
    return NAME_CLAIMS.stream()
        .map(claim -> Json.text(claims.path(claim)))
        .filter(name -> !name.isBlank())
        .findFirst()
        .orElse("user");
  }

  private OpenIdProvider provider() {
    if (!isOffered()) {
      throw new Refusal(
          Refusal.Kind.NOT_FOUND, "Single sign-on is not set up (" + OidcSettings.ISSUER + ")");
    }
    OpenIdProvider known = provider;
    if (known == null) {
      known = new OpenIdProvider(OidcSettings.of(config));
      provider = known;
    }
    return known;
  }
}
