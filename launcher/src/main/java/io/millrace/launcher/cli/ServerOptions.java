package io.millrace.launcher.cli;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import picocli.CommandLine.Option;

/** How every command that talks to a running server finds it and signs in. */
final class ServerOptions {
  static final String CREDENTIALS_HELP =
      "%nSigns in with MILLRACE_TOKEN, else as admin with MILLRACE_ADMIN_PASSWORD.";

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:MILLRACE_URL:-http://127.0.0.1:8080}",
      description = "The server. Default: MILLRACE_URL, else http://127.0.0.1:8080.")
  private URI url;

  ApiClient signIn() throws InterruptedException {
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw new LaunchException("the URL must look like http://127.0.0.1:8080, not " + url + ".");
    }
    ApiClient api = new ApiClient(url);
    Map<String, String> environment = System.getenv();
    String token = environment.getOrDefault("MILLRACE_TOKEN", "").strip();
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
}
