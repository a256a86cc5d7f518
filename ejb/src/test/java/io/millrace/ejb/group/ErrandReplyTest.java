package io.millrace.ejb.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ErrandReplyTest {
  private static JsonNode relayed(Supplier<JsonNode> errand) {
    return ErrandReply.open(ErrandReply.of(errand));
  }

  @Test
  void aResultArrivesUnchanged() {
    String text = "{\"big\":9007199254740993,\"exact\":1.10,\"plc\":\"a\\u0000b\",\"none\":null}";
    assertThat(Json.write(relayed(() -> Json.parse(text)))).isEqualTo(text);
  }

  @Test
  void aRefusalKeepsItsKindAndAnInvalidDocumentItsProblems() {
    Refusal missing = Refusal.notFound("function", "x");
    assertThatThrownBy(
            () ->
                relayed(
                    () -> {
                      throw missing;
                    }))
        .hasMessage(missing.getMessage())
        .isInstanceOfSatisfying(
            Refusal.class, got -> assertThat(got.kind()).isEqualTo(missing.kind()));

    InvalidDocumentException invalid = new InvalidDocumentException("params", "is required");
    assertThatThrownBy(
            () ->
                relayed(
                    () -> {
                      throw invalid;
                    }))
        .isInstanceOfSatisfying(
            InvalidDocumentException.class,
            got -> assertThat(got.problems()).isEqualTo(invalid.problems()));
  }
}
