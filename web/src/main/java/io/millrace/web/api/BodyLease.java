package io.millrace.web.api;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;

/** A request's share of the {@link BodyBudget}, which it keeps until it is answered. */
@RequestScoped
public class BodyLease {
  @Inject private BodyBudget budget;

  private int held;

  synchronized void hold(int bytes) {
    if (bytes > held) {
      budget.take(bytes - held);
    } else {
      budget.giveBack(held - bytes);
    }
    held = bytes;
  }

  @PreDestroy
  void end() {
    hold(0);
  }
}
