package io.millrace.core.config;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A field that is encrypted at rest and never read back. See {@link SecretFields}. */
@ConfigValue(format = "secret")
public final class Secret {
  /** What a stored secret reads back as. Saving it leaves the secret unchanged. */
  public static final String MARKER = "********";

  private final String text;

  public Secret(String text) {
    this.text = text;
  }

  public static Secret fromJson(JsonNode json) {
    return new Secret(json.asText());
  }

  public String reveal() {
    return text;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Secret secret && text.equals(secret.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @JsonValue
  @Override
  public String toString() {
    return MARKER;
  }
}
