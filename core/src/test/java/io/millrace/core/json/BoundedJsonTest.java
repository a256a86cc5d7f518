package io.millrace.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class BoundedJsonTest {
  private static JsonNode parse(int depth, long values, String text) {
    return new BoundedJson(depth, values).parse(text.getBytes(UTF_8));
  }

  @Test
  void takesWhatMeetsBothLimitsExactly() {
    String text = "{\"a\":[1,2.50],\"b\":{}}";

    assertThat(Json.write(parse(2, 7, text))).isEqualTo(text);
    assertThatThrownBy(() -> parse(1, 7, text))
        .hasMessageContaining("1 levels deep (millrace.limits.json.depth)");
    assertThatThrownBy(() -> parse(2, 6, text))
        .hasMessageContaining("6 names and values (millrace.limits.json.values)");
  }

  @Test
  void namesItsSettingAlsoWhereThatIsSetAboveTheParsersOwnLimit() {
    assertThatThrownBy(() -> parse(100_000, 100_000, "[".repeat(5000)))
        .hasMessageContaining("millrace.limits.json.depth");
  }

  @Test
  void stillGivesThePositionOfMalformedText() {
    assertThatThrownBy(() -> parse(9, 9, "{\n\"a\": ]"))
        .isInstanceOf(MalformedJsonException.class)
        .hasMessageContaining("line 2");
    assertThatThrownBy(() -> parse(9, 9, "{} {}")).isInstanceOf(MalformedJsonException.class);
    assertThatThrownBy(() -> parse(9, 9, " ")).hasMessageContaining("no content");
  }

  @Test
  void judgesTheSizeOfATreeThatRepeatsItselfWithoutWalkingAllOfIt() {
    JsonNode tree = Json.object().put("text", "x".repeat(100));
    assertThat(JsonSize.exceeds(tree, 120)).isFalse();
    assertThat(JsonSize.exceeds(tree, 100)).isTrue();

    for (int doubling = 0; doubling < 60; doubling++) {
      tree = Json.array().add(tree).add(tree);
    }

    assertThat(JsonSize.exceeds(tree, 1_000_000)).isTrue();
  }
}
