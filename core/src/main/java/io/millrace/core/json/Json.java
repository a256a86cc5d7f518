package io.millrace.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Payloads are Jackson trees. They are shared between nodes, records and threads, so none is
 * changed once it has been handed on: copy first.
 */
public final class Json {
  /** Well under the 1,000 levels that can be written, since records and replies wrap a payload. */
  static final int MAX_DEPTH = 500;

  /** Reads decimals exactly, so that numbers pass through a workflow unchanged. */
  public static final ObjectMapper MAPPER =
      mapper(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH));

  /** For what Millrace wrote itself, which must open again however large it has grown. */
  public static final ObjectMapper STORED =
      mapper(
          StreamReadConstraints.builder()
              .maxNumberLength(Integer.MAX_VALUE)
              .maxNameLength(Integer.MAX_VALUE));

  public static final JsonNode NULL = NullNode.getInstance();

  private static final int PREVIEW_LENGTH = 80;

  private Json() {}

  private static ObjectMapper mapper(StreamReadConstraints.Builder limits) {
    // A file travels as one string, so its size is bounded where it comes in.
    StreamReadConstraints constraints = limits.maxStringLength(Integer.MAX_VALUE).build();
    return JsonMapper.builder(JsonFactory.builder().streamReadConstraints(constraints).build())
        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
        .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
        .build();
  }

  /** Reads what {@link #write} gave. */
  public static JsonNode readStored(String text) {
    try {
      return STORED.readTree(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  /** A new object with the same members, which are not copied themselves. */
  public static ObjectNode shallowCopy(JsonNode object) {
    ObjectNode copy = object();
    return object instanceof ObjectNode members ? copy.setAll(members) : copy;
  }

  /** The tree for a record, map, list or scalar. */
  public static JsonNode of(@Nullable Object value) {
    if (value instanceof JsonNode tree) {
      return tree;
    }
    return value == null ? NULL : MAPPER.valueToTree(value);
  }

  /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte order mark. */
  public static JsonNode parse(byte[] bytes) {
    return parse(bytes, UnaryOperator.identity());
  }

  static JsonNode parse(byte[] bytes, UnaryOperator<JsonParser> watched) {
    try (JsonParser parser = watched.apply(MAPPER.createParser(bytes))) {
      JsonNode tree = MAPPER.readTree(parser);
      if (tree == null) {
        throw new MalformedJsonException("there is no content", 1, 1);
      }
      return tree;
    } catch (JsonProcessingException malformed) {
      JsonLocation at = malformed.getLocation();
      throw new MalformedJsonException(
          malformed.getOriginalMessage(),
          at == null ? 1 : at.getLineNr(),
          at == null ? 1 : at.getColumnNr());
    } catch (IOException undecodable) {
      throw new MalformedJsonException(String.valueOf(undecodable.getMessage()), 1, 1);
    }
  }

  public static JsonNode parse(String text) {
    return parse(text.getBytes(UTF_8));
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** JSON text with NUL and lone surrogates escaped, which any PostgreSQL text column can hold. */
  public static String write(Object value) {
    return new String(bytes(value), UTF_8);
  }

  /** Whether a value is null or absent, which workflows do not tell apart. */
  public static boolean isNothing(@Nullable JsonNode value) {
    return value == null || value.isNull() || value.isMissingNode();
  }

  /** A value as it reads inside text: a string bare, null as nothing, all else as JSON. */
  public static String text(JsonNode value) {
    if (isNothing(value)) {
      return "";
    }
    return value.isValueNode() ? value.asText() : write(value);
  }

  /** A value as an error message shows it, cut short where it is long. */
  public static String preview(JsonNode value) {
    return shorten(isNothing(value) ? "null" : write(value), PREVIEW_LENGTH);
  }

  /** Text for a message, cut short where it is long. */
  public static String shorten(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest)
        + "…";
  }
}
