package io.millrace.ejb.users;

import io.millrace.core.config.Secret;
import io.millrace.core.json.Json;
import io.millrace.ejb.audit.AuditLog;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.SecretSettings;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Gives the user {@code admin} a password: at the first start, and when the launcher asks. */
@ApplicationScoped
public class AdminUser {
  static final String NAME = "admin";

  private static final Logger LOG = Logger.getLogger(AdminUser.class.getName());

  @Inject
  @ConfigProperty(name = "millrace.data.dir")
  private String dataFolder;

  @Inject private Accounts accounts;
  @Inject private AuditLog audit;
  @Inject private Timers timers;
  @Inject private SignInThrottle throttle;

  void start(@Observes Started started) {
    if (accounts.count() == 0) {
      SecretSettings.read("millrace.admin.password")
          .ifPresentOrElse(
              password -> createFirst(password),
              () ->
                  LOG.warning(
                      "Nobody can sign in: there is no user. Set millrace.admin.password and start again"));
    }
    timers.every(Duration.ofSeconds(5), this::applyReset);
  }

  /** Whoever can write to the data folder owns the server, so a file there is proof enough. */
  synchronized void applyReset() {
    Path request = Path.of(dataFolder, "reset-password");
    try {
      String password = Files.exists(request) ? Files.readString(request).strip() : "";
      if (!password.isEmpty()) {
        restore(new Secret(password), "password_reset");
        Files.deleteIfExists(request);
        throttle.forget();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void createFirst(Secret password) {
    try {
      restore(password, "first_user");
    } catch (RuntimeException e) {
      // Another instance that starts at the same moment may have been quicker.
      if (accounts.count() == 0) {
        throw e;
      }
    }
  }

  private void restore(Secret password, String action) {
    accounts.save(NAME, new AccountChange(Role.ADMIN, password, false));
    audit.record("system", action, "/users/" + NAME, Json.object());
  }
}
