package io.millrace.core.table;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.json.Json;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A character encoding in a configuration. */
@ConfigValue(format = "encoding")
public final class Encoding {
  private final @Nullable Charset charset;

  private Encoding(@Nullable Charset charset) {
    this.charset = charset;
  }

  public static Encoding fromJson(JsonNode json) {
    String name = json.asText().strip();
    try {
      return new Encoding(name.equalsIgnoreCase("auto") ? null : Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "must be auto or an encoding such as utf-8, utf-16le or windows-1250, but is "
              + Json.preview(json),
          unknown);
    }
  }

  /** Null for {@code auto}. */
  public @Nullable Charset charset() {
    return charset;
  }

  public static String nameOf(Charset charset) {
    return charset.name().toLowerCase(Locale.ROOT);
  }
}
