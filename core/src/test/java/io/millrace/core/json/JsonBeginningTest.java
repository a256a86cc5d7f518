package io.millrace.core.json;

import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class JsonBeginningTest {
  @Test
  void isTheWholeTextCutAtEveryLength() {
    JsonNode tree = json("{a: [1, 2.50, null, true, {}], 'b\"': 'x\\ny °C', c: 9007199254740993}");
    String whole = Json.write(tree);

    for (int length = 1; length <= whole.length() + 1; length++) {
      assertThat(JsonBeginning.of(tree, length)).isEqualTo(Json.shorten(whole, length));
    }
  }

  @Test
  void doesNotCutACharacterInTwo() {
    assertThat(JsonBeginning.of(Json.of("a🔥b"), 3)).isEqualTo("\"a…");
  }
}
