package io.millrace.core.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON from outside. Its length alone does not bound it: a short value takes some thirty
 * times as much memory as text.
 *
 * @param values how many there may be, where a field's name counts as one too
 */
public record BoundedJson(int depth, long values) {
  public static final String DEPTH_SETTING = "millrace.limits.json.depth";
  public static final String VALUES_SETTING = "millrace.limits.json.values";

  /** The text is JSON as far as it was read, but there is too much of it. */
  public static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLargeException(String message) {
      super(message, null, false, false);
    }
  }

  public BoundedJson {
    // One level is left for the parser, so that this limit is met before its own.
    depth = Math.min(depth, Json.MAX_DEPTH - 1);
  }

  public JsonNode parse(byte[] bytes) {
    return Json.parse(bytes, Counting::new);
  }

  private final class Counting extends JsonParserDelegate {
    private long count;
    private int level;

    Counting(JsonParser parser) {
      super(parser);
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
      JsonToken token = delegate.nextToken();
      if (token == null) {
        return null;
      }
      if (token.isStructEnd()) {
        level--;
      } else if (++count > values) {
        throw new TooLargeException(
            "The JSON has more than %d names and values (%s)".formatted(values, VALUES_SETTING));
      } else if (token.isStructStart() && ++level > depth) {
        throw new TooLargeException(
            "The JSON is nested more than %d levels deep (%s)".formatted(depth, DEPTH_SETTING));
      }
      return token;
    }
  }
}
