package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** The time zone in which a node reads "today", and times that name no offset. */
@ConfigValue(format = "timezone")
public record LocalZone(ZoneId id) {
  public static final String DOC =
      "The time zone of `is_today`, and of dates and times that name no offset.";

  public static LocalZone fromJson(JsonNode json) {
    try {
      return new LocalZone(ZoneId.of(json.asText().strip()));
    } catch (DateTimeException unknown) {
      throw new IllegalArgumentException(
          "must be a time zone such as Europe/Berlin, but is " + Json.preview(json), unknown);
    }
  }

  public ZonedDateTime at(Instant now) {
    return now.atZone(id);
  }
}
