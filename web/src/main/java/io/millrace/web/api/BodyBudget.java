package io.millrace.web.api;

import io.millrace.ejb.support.Refusal;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Bounds one body, and all large bodies in hand together, by the same number of bytes. */
@ApplicationScoped
public class BodyBudget {
  private static final String SETTING = "millrace.limits.body.bytes";
  private static final int PATIENCE_SECONDS = 10;

  @Inject
  @ConfigProperty(name = SETTING, defaultValue = "27262976")
  private int limit;

  private Semaphore free;

  @PostConstruct
  void prepare() {
    free = new Semaphore(limit, true);
  }

  int limit() {
    return limit;
  }

  void requireFits(long bytes) {
    if (bytes > limit) {
      throw new Refusal(
          Refusal.Kind.TOO_LARGE,
          "The body is larger than %d bytes (%s)".formatted(limit, SETTING));
    }
  }

  void take(int bytes) {
    try {
      if (free.tryAcquire(bytes, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        Refusal.Kind.UNAVAILABLE,
        "Other large requests hold the %d bytes that bodies may take (%s). Try again shortly"
            .formatted(limit, SETTING));
  }

  void giveBack(int bytes) {
    free.release(bytes);
  }
}
