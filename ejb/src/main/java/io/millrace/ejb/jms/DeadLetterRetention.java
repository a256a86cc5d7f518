package io.millrace.ejb.jms;

import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Keeps a topic that nobody listens to from filling the disk. */
@ApplicationScoped
public class DeadLetterRetention {
  @Inject
  @ConfigProperty(name = "millrace.retention.deadletters.days", defaultValue = "30")
  private int days;

  @Inject private DeadLetters deadLetters;
  @Inject private Timers timers;

  public int days() {
    return days;
  }

  void start(@Observes Started event) {
    timers.every(
        Duration.ofMinutes(10),
        () -> deadLetters.deleteReceivedBefore(Instant.now().minus(Duration.ofDays(days))));
  }
}
