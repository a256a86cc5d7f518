package io.millrace.nodes.sql;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;

/** A name inside this server. Any other scheme would have JNDI call out to a directory. */
@ConfigValue(format = "jndi-name")
public record JndiName(String value) {
  public JndiName {
    if (!value.matches("(java:/?)?\\w[\\w./-]*")) {
      throw new IllegalArgumentException(
          "must be a name in this server, such as jdbc/mes or java:/jms/orders");
    }
  }

  public static JndiName fromJson(JsonNode json) {
    return new JndiName(json.asText());
  }

  @Override
  public String toString() {
    return value;
  }
}
