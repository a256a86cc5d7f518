package io.millrace.ejb.group;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.millrace.connector.pool.Health;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.core.json.Json;
import io.millrace.ejb.schedule.ScheduleStatus;
import io.millrace.ejb.schedule.Scheduler;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What only the lead knows, passed to the others each second so that all answer alike. */
@ApplicationScoped
public class LeadReport {
  private static final ObjectMapper READER =
      new ObjectMapper().registerModule(new JavaTimeModule());

  record Report(Map<String, Health> devices, List<ScheduleStatus> schedules) {
    static final Report NONE = new Report(Map.of(), List.of());

    static Report read(String text) {
      return READER.convertValue(Json.readStored(text), Report.class);
    }
  }

  @Inject private Sql sql;
  @Inject private Membership membership;
  @Inject private Timers timers;
  @Inject private Scheduler scheduler;
  @Inject private ConnectionRegistry connections;

  private volatile Report latest = Report.NONE;

  void start(@Observes Grouped grouped) {
    timers.every(Duration.ofSeconds(1), this::exchange);
  }

  public Health healthOf(String connectionId) {
    return latest.devices().getOrDefault(connectionId, Health.UNUSED);
  }

  public List<ScheduleStatus> schedules() {
    return latest.schedules();
  }

  private void exchange() {
    if (membership.leads()) {
      sql.update(
          "update instance set report = ? where epoch = ? returning set_config('synchronous_commit', 'off', true)",
          Json.write(new Report(connections.healthOfAll(), scheduler.statuses())),
          membership.epoch());
    } else {
      latest =
          sql
              .query(
                  "select report from instance where leads and report is not null",
                  row -> Report.read(row.getString(1)))
              .stream()
              .findFirst()
              .orElse(Report.NONE);
    }
  }
}
