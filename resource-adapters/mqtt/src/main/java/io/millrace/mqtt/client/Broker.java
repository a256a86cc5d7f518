package io.millrace.mqtt.client;

import static java.util.Objects.requireNonNullElse;

import io.millrace.connector.Endpoint;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.nodes.credential.TrustedCertificates;
import io.millrace.nodes.mqtt.Topics;
import org.jspecify.annotations.Nullable;

/** The settings that both connection types have. */
public interface Broker extends Checked {
  String HOST = "The broker's name or address.";
  String PORT = "Its TCP port: 1883 unless given, or 8883 with TLS.";
  String USERNAME = "The user to sign in as.";
  String PASSWORD = "That user's password.";
  String TLS = "Whether to use TLS. The broker's certificate and name are always checked.";
  String TRUSTED = "Certificates in PEM form to trust beside those that Java trusts.";
  String CERTIFICATE = "A client certificate in PEM form, followed by its chain.";
  String KEY = "The client certificate's key, as unencrypted PKCS #8 in PEM form.";
  String KEEP_ALIVE = "After this long without traffic, the link is checked.";
  String TIMEOUT = "How long to wait for the link, and for each answer.";

  String host();

  @Nullable Integer port();

  @Nullable String username();

  @Nullable Secret password();

  boolean tls();

  @Nullable TrustedCertificates trustedCertificates();

  @Nullable TrustedCertificates clientCertificate();

  @Nullable Secret clientKey();

  @Nullable String clientId();

  int keepAliveSeconds();

  int timeoutMs();

  default Endpoint endpoint() {
    String name = host().strip();
    boolean bareIpv6 = name.contains(":") && !name.startsWith("[");
    return Endpoint.of(
        bareIpv6 ? "[" + name + "]" : name, requireNonNullElse(port(), tls() ? 8883 : 1883), 1);
  }

  default String clientIdOr(String fallback) {
    String given = clientId();
    return given == null || given.isEmpty() ? fallback : given;
  }

  @Override
  default void check(Problems problems) {
    if (!host().strip().matches("[A-Za-z0-9.-]+|\\[?[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*]?")) {
      problems.add(
          "host",
          "must be a name of letters, digits, dots and hyphens, or an address, without a scheme or port");
    }
    Topics.checkText(clientIdOr("default"), problems.in("clientId"));
    Secret password = password();
    if (password != null && !password.isEmpty() && requireNonNullElse(username(), "").isEmpty()) {
      problems.add("username", "is required with a password");
    }
    Tls.check(this, problems);
  }
}
