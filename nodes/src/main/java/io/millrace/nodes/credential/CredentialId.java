package io.millrace.nodes.credential;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;

/** The name by which workflows refer to a credential. */
@ConfigValue(format = "credential")
public record CredentialId(String value) {
  public CredentialId {
    if (!value.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")) {
      throw new IllegalArgumentException(
          "must be 1 to 64 letters, digits, dots, dashes or underscores");
    }
  }

  public static CredentialId fromJson(JsonNode json) {
    return new CredentialId(json.asText());
  }

  @Override
  public String toString() {
    return value;
  }
}
