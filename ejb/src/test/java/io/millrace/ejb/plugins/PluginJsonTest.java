package io.millrace.ejb.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.core.json.Json;
import io.millrace.plugin.EventType;
import io.millrace.plugin.ModelFields;
import io.millrace.plugin.Plugin;
import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PluginJsonTest {
  public record Part(String code, String secret, List<Part> parts) {}

  public record Made(Part item, Instant at, float temp, Double broken, Optional<String> note) {}

  public record Swapped(Part out, Part in) {}

  @Entity
  public static class Account {
    public String password = "secret";
  }

  public record Opened(Account account) {}

  private static final Part PART =
      new Part("A", "secret", List.of(new Part("B", "secret", List.of())));

  private final PluginJson json =
      new PluginJson(
          registered(
              registry ->
                  registry.model(
                      Part.class,
                      ModelFields.of("code", "Code")
                          .withRelation("parts", ModelFields.of("code", "Code"))
                          .withAlias("part"))));

  private static Registrations registered(Plugin plugin) {
    return new Registrations(List.of(plugin));
  }

  private String payload(Object event) {
    return Json.write(json.payloadOf(event)).replace('"', '\'');
  }

  @Test
  void givesPropertiesAndOnlyTheListedFieldsOfAModel() {
    assertThat(payload(new Made(PART, Instant.EPOCH, 21.3f, Double.NaN, Optional.of("n"))))
        .isEqualTo(
            "{'part':{'code':'A','parts':[{'code':'B'}]},'at':'1970-01-01T00:00:00Z','temp':21.3,'broken':null,'note':'n'}");
    assertThat(payload(PART)).isEqualTo("{'part':{'code':'A','parts':[{'code':'B'}]}}");
  }

  @Test
  void keepsPropertyNamesWhereTwoModelsWouldShareAnAlias() {
    assertThat(json.payloadOf(new Swapped(PART, PART)).fieldNames())
        .toIterable()
        .containsExactly("out", "in");
  }

  @Test
  void refusesAnEntityWithoutListedFields() {
    assertThatThrownBy(() -> json.payloadOf(new Opened(new Account())))
        .hasMessageContaining("Account has no registered model fields");
  }

  @Test
  void namesTheMistakeInARegistration() {
    assertThatThrownBy(
            () -> registered(registry -> registry.model(Part.class, ModelFields.of("cod", "Code"))))
        .hasMessageContainingAll("PluginJsonTest", "has no property 'cod'");
    assertThatThrownBy(
            () ->
                registered(
                    registry ->
                        registry.event(EventType.of(Made.class, "Made").withIdentifier("a/b"))))
        .hasMessageContaining("'a/b'");
    Plugin plugin = registry -> registry.event(EventType.of(Made.class, "Made"));
    assertThatThrownBy(() -> new Registrations(List.of(plugin, plugin)))
        .hasMessageContaining("registered twice");
  }
}
