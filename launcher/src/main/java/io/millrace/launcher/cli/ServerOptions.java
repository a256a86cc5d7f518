package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.tls.PemFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How every command that talks to a running server finds it and signs in. */
final class ServerOptions {
  static final String CREDENTIALS_HELP =
      "%nSigns in with MILLRACE_TOKEN, else as admin with MILLRACE_ADMIN_PASSWORD.";

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:MILLRACE_URL:-http://127.0.0.1:8080}",
      description =
          "The server, with its context root if any. Default: MILLRACE_URL, else http://127.0.0.1:8080.")
  private URI url;

  @Option(
      names = "--trust",
      paramLabel = "FILE",
      description = "The server's own certificate, where Java does not trust its issuer.")
  private @Nullable Path trusted;

  /** Tests put their own here. */
  Map<String, String> environment = System.getenv();

  ApiClient signIn() throws InterruptedException {
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw new LaunchException("the URL must look like http://127.0.0.1:8080, not " + url + ".");
    }
    // The console's address, as a browser shows it, will do.
    ApiClient api = new ApiClient(URI.create(url.toString().replaceFirst("[?#].*", "")), pinned());
    String token = environment.getOrDefault("MILLRACE_TOKEN", "").strip();
    if (!token.matches("[!-~]*")) {
      throw new LaunchException("MILLRACE_TOKEN holds something other than a token.");
    }
    if (!token.isEmpty()) {
      return api.withToken(token);
    }
    String password = environment.getOrDefault(ApiClient.PASSWORD_VARIABLE, "");
    if (password.isEmpty()) {
      throw new LaunchException(
          "set MILLRACE_TOKEN or " + ApiClient.PASSWORD_VARIABLE + " to sign in.");
    }
    // A command that runs every night must not leave a heap of live tokens behind.
    String expiry = Instant.now().plus(Duration.ofDays(1)).toString();
    return api.withToken(
        api.newAdminToken(password, Map.of("name", "Command line", "expiresAt", expiry)));
  }

  private List<Certificate> pinned() {
    try {
      return trusted == null ? List.of() : PemFile.certificates(trusted);
    } catch (IOException | GeneralSecurityException e) {
      throw new LaunchException("cannot read a certificate from " + trusted + ": " + e, e);
    }
  }
}
