package io.millrace.ejb.users;

import io.millrace.ejb.support.Allowances;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sha256;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Slows down the guessing of passwords. It counts by address, so that failures from one machine do
 * not lock a user out of another.
 */
@ApplicationScoped
public class SignInThrottle {
  private final Allowances perUser = new Allowances(5, Duration.ofMinutes(1), System::nanoTime);
  private final Allowances perAddress = new Allowances(30, Duration.ofSeconds(5), System::nanoTime);

  void requireAllowed(String name, String address) {
    Duration wait =
        Collections.max(List.of(perUser.waitFor(key(name, address)), perAddress.waitFor(address)));
    if (!wait.isZero()) {
      long seconds = wait.toSeconds() + 1;
      throw Refusal.tooManyRequests(
          "Too many sign-ins have failed. Try again in %d s".formatted(seconds), seconds);
    }
  }

  void failed(String name, String address) {
    perUser.spend(key(name, address));
    perAddress.spend(address);
  }

  void forget() {
    perUser.clear();
    perAddress.clear();
  }

  private static String key(String name, String address) {
    return Sha256.hex(address + " " + name);
  }
}
