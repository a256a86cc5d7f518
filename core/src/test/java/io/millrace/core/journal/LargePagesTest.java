package io.millrace.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargePagesTest {
  @Test
  void readsALargeOutputBackUnchangedFromASmallerPage() {
    ArrayNode rows = Json.array();
    for (int index = 0; index < 5000; index++) {
      rows.addObject()
          .put("n", index)
          .put("kg", new BigDecimal("1.50"))
          .put("note", "€\0".repeat(500))
          .putArray("tags")
          .add("a");
    }
    List<Entry> entries =
        List.of(
            new Step(
                "extract",
                "",
                1,
                2,
                Step.Status.SUCCESS,
                List.of(),
                Step.Route.HANDLE,
                "output",
                rows,
                null,
                null,
                null,
                0,
                0));

    String page = Pages.write(entries);

    assertThat(page.length()).isLessThan(1_000_000);
    assertThat(Json.write(Pages.read(page)).equals(Json.write(entries))).isTrue();
  }
}
