package io.millrace.ejb.credentials;

import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Keeps the log of credential use from growing without end. */
@ApplicationScoped
public class AccessLogRetention {
  @Inject
  @ConfigProperty(name = "millrace.retention.credentials.days", defaultValue = "90")
  private int days;

  @Inject
  @ConfigProperty(
      name = "millrace.retention.interval.seconds",
      defaultValue = SettingDefaults.RETENTION_INTERVAL_SECONDS)
  private int intervalSeconds;

  @Inject private AccessLog accessLog;
  @Inject private Timers timers;

  public int days() {
    return days;
  }

  void start(@Observes Started event) {
    timers.every(
        Duration.ofSeconds(intervalSeconds),
        () -> accessLog.forgetBefore(Instant.now().minus(Duration.ofDays(days))));
  }
}
