package io.millrace.ejb.users;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.audit.AuditLog;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Checks a local user's password, and puts the attempt on record. */
@ApplicationScoped
public class PasswordSignIn {
  private static final int PATIENCE_SECONDS = 30;

  /** A hash is slow on purpose. Many at once would take the processor from the workflows. */
  private final Semaphore hashing = new Semaphore(1, true);

  @Inject private Accounts accounts;
  @Inject private AdminUser admin;
  @Inject private SignInThrottle throttle;
  @Inject private AuditLog audit;

  /** Refuses alike whether the name is unknown, the password wrong or the user disabled. */
  public Actor check(String typedName, String password, String address) {
    admin.applyReset();
    String name = typedName.strip().toLowerCase(Locale.ROOT);
    throttle.requireAllowed(name, address);
    Optional<Account> account = accounts.find(name);
    ObjectNode details = Json.object().put("address", address).put("method", "password");
    if (!verify(name, password, address, account)) {
      // What was typed as an unknown name may well be a password.
      String known = account.map(Account::name).orElse("unknown");
      audit.record(known, "sign_in.failed", "/users/" + known, details);
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The name or the password is wrong");
    }
    audit.record(name, "sign_in", "/users/" + name, details);
    return new Actor(name, account.orElseThrow().role());
  }

  private boolean verify(String name, String password, String address, Optional<Account> account) {
    awaitTurn();
    try {
      // Again, since attempts that were sent together have failed in the meantime.
      throttle.requireAllowed(name, address);
      boolean right =
          PasswordHash.matches(
                  password, account.map(Account::passwordHash).orElse(PasswordHash.NOBODY))
              && !account.orElseThrow().isDisabled();
      if (!right) {
        throttle.failed(name, address);
      }
      return right;
    } finally {
      hashing.release();
    }
  }

  private void awaitTurn() {
    try {
      if (hashing.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(Refusal.Kind.UNAVAILABLE, "Too many sign-ins are waiting. Try again shortly");
  }
}
