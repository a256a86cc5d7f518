package io.millrace.ejb.oidc;

import io.millrace.core.config.Secret;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.SecretSettings;
import io.millrace.ejb.users.Role;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * How users sign in through an OpenID provider.
 *
 * @param clientSecret null for a public client
 * @param callback where the provider sends the browser back to
 */
record OidcSettings(
    String issuer,
    String clientId,
    @Nullable Secret clientSecret,
    String scopes,
    URI callback,
    GroupRoles roles) {
  static final String ISSUER = "millrace.oidc.issuer";

  private static final Pattern PROTECTED =
      Pattern.compile("https://.+|http://(127\\.0\\.0\\.1|localhost|\\[::1])([:/].*)?");

  static OidcSettings of(Config config) {
    String issuer = required(config, ISSUER);
    if (!PROTECTED.matcher(issuer).matches()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, ISSUER + " must begin with https://, unless it is on loopback");
    }
    Map<Role, List<String>> groups = new HashMap<>();
    for (Role role : Role.values()) {
      config
          .getOptionalValues("millrace.oidc.groups." + role.key(), String.class)
          .ifPresent(names -> groups.put(role, names));
    }
    return new OidcSettings(
        issuer,
        required(config, "millrace.oidc.client.id"),
        SecretSettings.read("millrace.oidc.client.secret").orElse(null),
        config
            .getOptionalValue("millrace.oidc.scopes", String.class)
            .orElse("openid profile email"),
        URI.create(
            required(config, "millrace.public.url").replaceFirst("/+$", "")
                + SingleSignOn.CALLBACK),
        new GroupRoles(
            config.getOptionalValue("millrace.oidc.groups.claim", String.class).orElse("groups"),
            groups));
  }

  private static String required(Config config, String name) {
    return config
        .getOptionalValue(name, String.class)
        .map(String::strip)
        .orElseThrow(
            () ->
                new Refusal(Refusal.Kind.UNAVAILABLE, "Single sign-on needs the setting " + name));
  }
}
