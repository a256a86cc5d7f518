package io.millrace.nodes.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Doc;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The container's timers fire it, with {@link ScheduleConfig#payloadAt} as its input. */
@NodeType(id = "schedule_trigger", title = "Schedule", group = "Triggers")
@Doc("Starts a run at even intervals, or at the times of a cron expression in a time zone.")
@Example(
    title = "Twice a second",
    config =
        """
        {"scheduleType": "interval", "interval": 500, "intervalUnit": "milliseconds"}""",
    input = ScheduleTrigger.INTERVAL_FIRING,
    output = ScheduleTrigger.INTERVAL_FIRING)
@Example(
    title = "At the start of each weekday's early shift",
    config =
        """
        {"scheduleType": "cron", "cronExpression": "0 0 6 * * MON-FRI", "timezone": "Europe/Berlin",
         "outputData": {"shift": "early"}, "catchUp": true}""",
    input = ScheduleTrigger.CRON_FIRING,
    output = ScheduleTrigger.CRON_FIRING)
public final class ScheduleTrigger implements Trigger<ScheduleConfig> {
  static final String INTERVAL_FIRING =
      """
      {"_metadata": {"type": "interval_trigger", "scheduled_time": "2027-01-08T05:00:00.500Z",
                     "interval": 500, "interval_unit": "milliseconds"},
       "payload": {}}""";

  static final String CRON_FIRING =
      """
      {"_metadata": {"type": "cron_trigger", "scheduled_time": "2027-01-08T05:00:00Z",
                     "cron_expr": "0 0 6 * * MON-FRI", "timezone": "Europe/Berlin"},
       "payload": {}, "shift": "early"}""";

  @Override
  public String triggerType() {
    return "schedule";
  }

  @Override
  public JsonNode samplePayload(ScheduleConfig config, Instant now) {
    return config.payloadAt(now.truncatedTo(ChronoUnit.MILLIS));
  }
}
