package io.millrace.core.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import org.junit.jupiter.api.Test;

class FormHintsTest {
  enum Transport {
    TCP,
    SERIAL
  }

  @Editor("device")
  record Device(
      Transport transport,
      @Label("Login")
          @Advanced
          @JsonAlias("account")
          @Editor(value = "credential", of = "basic")
          @ShownWhen(field = "transport", is = "tcp")
          String user) {}

  record UnknownField(@ShownWhen(field = "mode", is = "tcp") String host) {}

  record UnknownValue(
      Transport transport, @ShownWhen(field = "transport", is = "udp") String host) {}

  @Test
  void putsEachHintIntoTheSchema() {
    JsonNode schema = ConfigSchema.of(Device.class);

    assertThat(schema.path("x-editor").asText()).isEqualTo("device");
    assertThat(schema.at("/properties/user"))
        .isEqualTo(
            Json.parse(
                """
                {"type": "string", "title": "Login", "x-advanced": true, "x-aliases": ["account"],
                 "x-editor": "credential", "x-editor-of": ["basic"],
                 "x-shown-when": {"field": "transport", "is": ["tcp"]}}"""));
  }

  @Test
  void refusesAConditionThatWouldHideItsFieldForGood() {
    assertThatThrownBy(() -> ConfigSchema.of(UnknownField.class))
        .hasMessageContaining("UnknownField.host");
    assertThatThrownBy(() -> ConfigSchema.of(UnknownValue.class))
        .hasMessageContaining("UnknownValue.host");
  }
}
