package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.ApiException;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.PrivateFiles;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sees to it that the user knows the password of the first user, however often the first start is
 * cut short. A generated password stays in the data folder until it has been shown.
 */
final class AdminAccount {
  private final Optional<String> given;
  private final String database;
  private final Path unshownPassword;
  private final Path settledFor;
  private final Path keptToken;

  /**
   * @param database names the database, since another one needs a first user of its own
   */
  AdminAccount(DataFolder data, @Nullable String givenPassword, String database) {
    this.given = Optional.ofNullable(givenPassword).filter(password -> !password.isEmpty());
    this.database = database;
    this.unshownPassword = data.resolve("first-password");
    this.settledFor = data.resolve("first-user");
    this.keptToken = data.resolve("launcher.token");
  }

  /** For a database that is about to be created anew. */
  void forget() throws IOException {
    Files.deleteIfExists(settledFor);
  }

  /** The password with which the application creates the first user, should there be none. */
  Optional<String> passwordForServer() throws IOException {
    return given.isPresent() || isSettled()
        ? given
        : Optional.of(PrivateFiles.secret(unshownPassword));
  }

  /** After a first start: shows the generated password if it is the one in force. */
  void settle(ApiClient api, PrintStream out) throws IOException, InterruptedException {
    if (isSettled()) {
      return;
    }
    try {
      if (!signsIn(api, given)) {
        Optional<String> generated = PrivateFiles.read(unshownPassword);
        out.println(
            signsIn(api, generated)
                ? "Sign in as admin with the password %s (shown only this once)"
                    .formatted(generated.orElseThrow())
                : "The database has its users already; their passwords are unchanged");
      }
    } catch (ApiException e) {
      out.println("Could not try the first sign-in: " + e.getMessage());
      if (Files.exists(unshownPassword)) {
        out.println("Until the next start, admin's password is in " + unshownPassword);
      }
      return;
    }
    PrivateFiles.write(settledFor, database);
    Files.deleteIfExists(unshownPassword);
  }

  /** A client with the admin's rights, by the token kept from the first start or by password. */
  ApiClient signIn(ApiClient api) throws IOException, InterruptedException {
    Optional<ApiClient> kept = PrivateFiles.read(keptToken).map(api::withToken);
    if (kept.isPresent() && kept.get().isSignedIn()) {
      return kept.get();
    }
    if (signsIn(api, given)) {
      return api.withToken(PrivateFiles.read(keptToken).orElseThrow());
    }
    throw new LaunchException(
        "the launcher cannot sign in. Set "
            + ApiClient.PASSWORD_VARIABLE
            + " to admin's password.");
  }

  private boolean signsIn(ApiClient api, Optional<String> password)
      throws IOException, InterruptedException {
    if (password.isEmpty()) {
      return false;
    }
    try {
      PrivateFiles.write(keptToken, api.newAdminToken(password.get(), Map.of("name", "Launcher")));
      return true;
    } catch (ApiException e) {
      if (e.status() == ApiException.UNAUTHORIZED) {
        return false;
      }
      throw e;
    }
  }

  private boolean isSettled() throws IOException {
    return PrivateFiles.read(settledFor).filter(database::equals).isPresent();
  }
}
