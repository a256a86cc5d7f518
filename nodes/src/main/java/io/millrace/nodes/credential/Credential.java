package io.millrace.nodes.credential;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.nodes.http.Header;
import io.millrace.nodes.http.Url;
import io.millrace.nodes.mail.MailAddress;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** What a credential holds, by its type. */
public sealed interface Credential {
  /** The part that must never be shown. */
  @Nullable Secret secret();

  /** One that authenticates an HTTP request. */
  sealed interface Http extends Credential {}

  record Bearer(@Doc("Sent as `Authorization: Bearer`.") Secret token) implements Http, Checked {
    @Override
    public Secret secret() {
      return token;
    }

    @Override
    public void check(Problems problems) {
      checkFilled(token, problems.in("token"));
    }
  }

  record Basic(@Doc("The user name.") String username, @Doc("The password.") Secret password)
      implements Http, Checked {
    @Override
    public Secret secret() {
      return password;
    }

    @Override
    public void check(Problems problems) {
      if (username.contains(":")) {
        problems.add("username", "must not hold a colon");
      }
    }
  }

  record ApiKey(
      @Doc("The name of the header or query parameter.") @Default("X-API-Key") @NotBlank
          String name,
      @Doc("The key.") Secret key,
      @Doc("Where the key goes.") @Default("header") @Label("Sent in") Place in)
      implements Http, Checked {
    public enum Place {
      HEADER,
      QUERY
    }

    @Override
    public Secret secret() {
      return key;
    }

    @Override
    public void check(Problems problems) {
      checkFilled(key, problems.in("key"));
      if (in == Place.HEADER) {
        Header.checkName(name, problems.in("name"));
      }
    }
  }

  /** The client credentials grant. */
  record OAuth2(
      @Doc("Where tokens are issued.") Url tokenUrl,
      @Doc("The client's id.") @NotBlank String clientId,
      @Doc("The client's secret.") Secret clientSecret,
      @Doc("The scopes to ask for, with spaces between.") @Nullable String scope)
      implements Http {
    @Override
    public Secret secret() {
      return clientSecret;
    }
  }

  record Signing(@Doc("The key that signs webhooks.") @Override Secret secret)
      implements Credential, Checked {
    @Override
    public void check(Problems problems) {
      checkFilled(secret, problems.in("secret"));
    }
  }

  record Smtp(
      @Doc("The mail server.") @NotBlank String host,
      @Doc("By default 587 for `starttls`, 465 for `tls` and 25 for `none`.") @Min(1) @Max(65535)
          @Nullable Integer port,
      @Doc("`starttls` and `tls` check the certificate and never fall back to plain text.")
          @Default("starttls")
          Security security,
      @Doc("The user name, if the server wants one.") @Nullable String username,
      @Doc("Its password.") @Nullable Secret password,
      @Doc("The sender of every mail, such as `Line 3 <line3@example.com>`.") MailAddress from,
      @Doc("PEM certificates to trust beside Java's own.") @Advanced
          @Nullable TrustedCertificates trustedCertificates)
      implements Credential {
    public enum Security {
      STARTTLS,
      TLS,
      NONE
    }

    @Override
    public @Nullable Secret secret() {
      return password;
    }
  }

  record Postgresql(
      @Doc("The database server.")
          @jakarta.validation.constraints.Pattern(
              regexp = "[\\w.-]+|\\[[0-9A-Fa-f:.]+]",
              message = "must be a host name or address")
          String host,
      @Doc("Its port.") @Default("5432") @Min(1) @Max(65535) int port,
      @Doc("The database.") @NotBlank String database,
      @Doc("The user name.") @NotBlank String username,
      @Doc("Its password.") @Nullable Secret password,
      @Doc("As PostgreSQL's `sslmode`. `verify-full` checks against Java's trust store.")
          @Default("prefer")
          SslMode sslMode,
      @Doc("Whether workflows may change data.") @Default("false") boolean writable)
      implements Credential {
    public enum SslMode {
      DISABLE,
      PREFER,
      REQUIRE,
      @JsonProperty("verify-full")
      VERIFY_FULL
    }

    @Override
    public @Nullable Secret secret() {
      return password;
    }
  }

  private static void checkFilled(Secret secret, Problems problems) {
    if (secret.reveal().isBlank()) {
      problems.add("must not be empty");
    }
  }
}
