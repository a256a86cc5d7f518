package io.millrace.web.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import jakarta.ws.rs.core.UriInfo;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's query parameters. One that is empty counts as absent, and a wrong one is a 400 that
 * names it.
 */
public final class Query {
  private static final int DEFAULT_LIMIT = 50;
  public static final int MAX_LIMIT = 10_000;

  private final UriInfo uri;

  public Query(UriInfo uri) {
    this.uri = uri;
  }

  /** A list as the API gives it. */
  public static JsonNode reply(Page<? extends JsonNode> page) {
    ObjectNode list = Json.object();
    list.putArray("items").addAll(page.items());
    return list.put("total", page.total());
  }

  public Page.Window window() {
    return window(DEFAULT_LIMIT);
  }

  public Page.Window window(int defaultLimit) {
    return new Page.Window(
        count("offset", 0, Integer.MAX_VALUE), count("limit", defaultLimit, MAX_LIMIT));
  }

  public @Nullable String text(String name) {
    String value = uri.getQueryParameters().getFirst(name);
    if (value != null && value.indexOf('\0') >= 0) {
      throw wrong(name, "text without NUL", value);
    }
    return value == null || value.isEmpty() ? null : value;
  }

  public @Nullable Long number(String name) {
    return read(name, "a whole number", Long::valueOf);
  }

  public @Nullable Instant time(String name) {
    return read(
        name,
        "a time such as 2027-01-08T08:00:00Z",
        text -> OffsetDateTime.parse(text.replace(' ', '+')).toInstant());
  }

  public @Nullable Boolean flag(String name) {
    return read(
        name,
        "true or false",
        text -> Map.of("true", true, "1", true, "false", false, "0", false).get(text));
  }

  /** An enum constant by its name, in either case. */
  public <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
    String choices =
        Stream.of(type.getEnumConstants())
            .map(constant -> Json.of(constant).asText())
            .collect(Collectors.joining(", "));
    return read(
        name, "one of " + choices, text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
  }

  private int count(String name, int otherwise, int most) {
    long value = requireNonNullElse(number(name), (long) otherwise);
    if (value < 0 || value > most) {
      throw wrong(name, "from 0 to " + most, Long.toString(value));
    }
    return (int) value;
  }

  private <T> @Nullable T read(String name, String expected, Function<String, @Nullable T> parse) {
    String text = text(name);
    try {
      return text == null
          ? null
          : Optional.of(text).map(parse).orElseThrow(() -> wrong(name, expected, text));
    } catch (IllegalArgumentException | DateTimeException unreadable) {
      throw wrong(name, expected, String.valueOf(text));
    }
  }

  private static Refusal wrong(String name, String expected, String found) {
    return new Refusal(
        Refusal.Kind.BAD_REQUEST,
        "The parameter '%s' must be %s, but is %s"
            .formatted(name, expected, Json.preview(Json.of(found))));
  }
}
