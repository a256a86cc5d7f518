package io.millrace.nodes.compare;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;

/** Reads ISO 8601 dates and times, also as databases write them, with a space for the T. */
final class Dates {
  private static final int DATE_LENGTH = "2027-03-05".length();
  private static final DateTimeFormatter DATE_AND_TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .appendPattern("[ ][XXX][XX][X]")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Dates() {}

  /** A time without an offset lies in {@code zone}, and a bare date is the start of that day. */
  static Optional<Instant> parse(JsonNode value, ZoneId zone) {
    String text = value.isTextual() ? value.textValue().strip() : "";
    if (text.length() < DATE_LENGTH || text.charAt(4) != '-') {
      return Optional.empty();
    }
    try {
      if (text.length() == DATE_LENGTH) {
        return Optional.of(LocalDate.parse(text).atStartOfDay(zone).toInstant());
      }
      TemporalAccessor time = DATE_AND_TIME.parse(text.replaceFirst("^(.{10}) ", "$1T"));
      return Optional.of(
          time.isSupported(ChronoField.OFFSET_SECONDS)
              ? Instant.from(time)
              : LocalDateTime.from(time).atZone(zone).toInstant());
    } catch (DateTimeException notADate) {
      return Optional.empty();
    }
  }

  static Instant require(String field, JsonNode value, ZoneId zone) {
    return parse(value, zone)
        .orElseThrow(
            () ->
                NodeFailure.wrongData(
                    field, "a date such as 2027-03-05 or 2027-03-05T10:00:00Z", value));
  }
}
