package io.millrace.nodes.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.config.WrongTypeMessage;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** When a {@link ScheduleTrigger} fires, and with what payload. */
@Editor("schedule")
public record ScheduleConfig(
    @Doc("Whether it fires at even intervals, or at the times of a cron expression.")
        @Default("interval")
        @WrongTypeMessage("Schedule type must be either 'cron' or 'interval'")
        Type scheduleType,
    @Doc("Six fields (second minute hour day month day-of-week), or a macro such as @daily.")
        @Default("0 0 0 * * *")
        @Editor("cron")
        @ShownWhen(field = "scheduleType", is = "cron")
        String cronExpression,
    @Doc("The IANA time zone whose clocks the cron expression follows, such as Europe/Berlin.")
        @Default("UTC")
        @Editor("timezone")
        @WrongTypeMessage(BAD_TIMEZONE)
        @ShownWhen(field = "scheduleType", is = "cron")
        String timezone,
    @Doc("The time between firings: 100 to 900 ms in steps of 100, 1 to 30 s, or 1 to 10 min.")
        @Default("5")
        @WrongTypeMessage(
            value = "Interval must be a whole number greater than 0",
            blank = "Interval value is required for interval schedule type")
        @ShownWhen(field = "scheduleType", is = "interval")
        int interval,
    @Doc("The unit of the interval.")
        @Default("seconds")
        @WrongTypeMessage(
            value = "Interval unit must be milliseconds, seconds, or minutes",
            blank = "Interval unit is required for interval schedule type")
        @ShownWhen(field = "scheduleType", is = "interval")
        IntervalUnit intervalUnit,
    @Doc("Turn this off to silence the schedule while the workflow stays active.") @Default("true")
        boolean enabled,
    @Doc("An object's fields are added to the output. Any other value becomes its `payload`.")
        @Advanced
        @Nullable JsonNode outputData,
    @Doc("What a firing does while the run before it is unfinished: skip, queue, or run beside it.")
        @Default("skip")
        @Advanced
        Overlap overlap,
    @Doc("Whether the latest firing that was missed, as while the server was down, is made up.")
        @Default("false")
        @Advanced
        boolean catchUp)
    implements Checked {

  private static final String BAD_TIMEZONE = "Timezone must be a valid string";
  private static final String METADATA = "_metadata";

  /** How the times are given. */
  public enum Type {
    CRON,
    INTERVAL
  }

  /** What a firing does while the schedule's last run is unfinished. */
  public enum Overlap {
    SKIP,
    QUEUE,
    PARALLEL
  }

  public ScheduleConfig {
    timezone = timezone.isBlank() ? "UTC" : timezone.strip();
    outputData = outputData != null && outputData.isTextual() ? unquote(outputData) : outputData;
  }

  /** A form's text area sends an object or a list as text, and nothing as empty text. */
  private static @Nullable JsonNode unquote(JsonNode text) {
    try {
      JsonNode parsed = Json.parse(text.asText());
      return parsed.isContainerNode() ? parsed : text;
    } catch (MalformedJsonException plainText) {
      return text.asText().isBlank() ? null : text;
    }
  }

  @Override
  public void check(Problems problems) {
    if (scheduleType == Type.CRON) {
      checkCron(problems);
    } else {
      intervalUnit.problemWith(interval).ifPresent(problem -> problems.add("interval", problem));
    }
    if (outputData != null && outputData.has(METADATA)) {
      problems.add("outputData", "must not hold _metadata, which the schedule fills in");
    }
  }

  private void checkCron(Problems problems) {
    try {
      CronExpression.parse(cronExpression);
    } catch (IllegalArgumentException refused) {
      problems.add("cronExpression", String.valueOf(refused.getMessage()));
    }
    try {
      var unused = zone();
    } catch (DateTimeException unknown) {
      problems.add(
          "timezone",
          "%s: '%s' is no IANA name such as America/New_York".formatted(BAD_TIMEZONE, timezone));
    }
  }

  /** The planned times. An interval counts from the moment of activation. */
  public Timetable timetable(Instant activatedAt) {
    return scheduleType == Type.CRON
        ? new CronTimetable(CronExpression.parse(cronExpression), zone())
        : new IntervalTimetable(activatedAt, intervalUnit.times(interval));
  }

  private ZoneId zone() {
    return ZoneId.of(timezone);
  }

  /** The payload of the run for one planned time. */
  public ObjectNode payloadAt(Instant planned) {
    ObjectNode output = Json.object();
    ObjectNode metadata =
        output
            .putObject(METADATA)
            .put("type", scheduleType == Type.CRON ? "cron_trigger" : "interval_trigger")
            .put("scheduled_time", planned.toString());
    if (scheduleType == Type.CRON) {
      metadata.put("cron_expr", cronExpression).put("timezone", timezone);
    } else {
      metadata.put("interval", interval).put("interval_unit", ConfigBinder.nameOf(intervalUnit));
    }
    output.putObject("payload");
    if (outputData instanceof ObjectNode fields) {
      output.setAll(fields);
    } else if (outputData != null) {
      output.set("payload", outputData);
    }
    return output;
  }
}
