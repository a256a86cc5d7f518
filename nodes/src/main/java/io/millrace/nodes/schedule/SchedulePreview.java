package io.millrace.nodes.schedule;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The times at which a schedule would fire.
 *
 * @param warning why it will not fire, where it will not
 */
public record SchedulePreview(
    List<Instant> times, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String warning) {

  /** What a request holds beside the schedule: its own fields, and those that every node has. */
  private static final List<String> OTHER_FIELDS =
      List.of("from", "count", "label", "description", "notes", "settings");

  record Span(@Nullable String from, @Default("5") @Min(1) @Max(1000) int count)
      implements Checked {
    @Override
    public void check(Problems problems) {
      try {
        var unused = start(Instant.EPOCH);
      } catch (DateTimeParseException unreadable) {
        problems.add(
            "from", "must be a time such as 2027-01-08T08:00:00Z, but is '%s'".formatted(from));
      }
    }

    Instant start(Instant now) {
      if (from == null) {
        return now;
      }
      OffsetDateTime start = OffsetDateTime.parse(from.strip());
      if (start.getYear() < 0 || start.getYear() > 9999) {
        throw new DateTimeParseException("The year is out of range", from, 0);
      }
      return start.toInstant();
    }
  }

  /** Reads a schedule trigger's {@code data} with {@code from} and {@code count}. */
  public static SchedulePreview of(JsonNode request, Instant now) {
    if (!request.isObject()) {
      throw new InvalidDocumentException("", "must be an object, but is " + Json.preview(request));
    }
    Problems problems = new Problems();
    ObjectNode data = Json.shallowCopy(request).remove(OTHER_FIELDS);
    ScheduleConfig config = ConfigBinder.bind(ScheduleConfig.class, data, problems);
    Span span = ConfigBinder.bindKnown(Span.class, request, problems);
    problems.throwIfAny();
    return of(
        Objects.requireNonNull(config), Objects.requireNonNull(span).start(now), span.count());
  }

  private static SchedulePreview of(ScheduleConfig config, Instant from, int count) {
    List<Instant> times = config.timetable(from).after(from).limit(count).toList();
    if (times.isEmpty()) {
      return new SchedulePreview(times, "This schedule never fires: its date never occurs");
    }
    return new SchedulePreview(times, config.enabled() ? null : "This schedule is disabled");
  }
}
