package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a time in a format such as {@code YYYY-MM-DD HH:mm}. */
public final class DatePattern {
  private static final Pattern TOKEN =
      Pattern.compile("\\[([^]]*)]|YYYY|YY|M{1,4}|DD?|d{3,4}|HH?|hh?|mm?|ss?|SSS|ZZ?|[AaXx]");

  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendPattern("['T'][' ']")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][XX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private DatePattern() {}

  /** A time without an offset is taken to be in {@code zone}, which is UTC where it is null. */
  public static String format(JsonNode time, JsonNode format, JsonNode zone) {
    if (!format.isTextual()) {
      throw NodeFailure.wrongData("date format", "text such as 'YYYY-MM-DD'", format);
    }
    ZonedDateTime local = read(time, zoneOf(zone));
    return TOKEN
        .matcher(format.textValue())
        .replaceAll(token -> Matcher.quoteReplacement(write(token, local)));
  }

  private static ZoneId zoneOf(JsonNode zone) {
    try {
      return Json.isNothing(zone) ? ZoneOffset.UTC : ZoneId.of(zone.asText());
    } catch (DateTimeException unknown) {
      throw NodeFailure.wrongData("time zone", "a name such as 'Europe/Berlin'", zone);
    }
  }

  private static ZonedDateTime read(JsonNode time, ZoneId zone) {
    try {
      Instant instant =
          time.isNumber() && time.canConvertToLong()
              ? Instant.ofEpochMilli(time.longValue())
              : ISO.withZone(zone).parse(time.asText().strip(), Instant::from);
      return instant.atZone(zone);
    } catch (DateTimeException unreadable) {
      throw NodeFailure.wrongData("date", "an ISO 8601 time or milliseconds since 1970", time);
    }
  }

  private static String write(MatchResult token, ZonedDateTime time) {
    if (token.group(1) != null) {
      return token.group(1);
    }
    return switch (token.group()) {
      case "X" -> Long.toString(time.toEpochSecond());
      case "x" -> Long.toString(time.toInstant().toEpochMilli());
      case "A" -> time.getHour() < 12 ? "AM" : "PM";
      case "a" -> time.getHour() < 12 ? "am" : "pm";
      default -> DateTimeFormatter.ofPattern(inJava(token.group()), Locale.ENGLISH).format(time);
    };
  }

  private static String inJava(String token) {
    return switch (token) {
      case "Z" -> "xxx";
      case "ZZ" -> "xx";
      default -> token.replace('Y', 'u').replace('d', 'E').replace('D', 'd');
    };
  }
}
