package io.millrace.connector.items;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChangesTest {
  private final Deque<Runnable> due = new ArrayDeque<>();
  private final List<Long> delays = new ArrayList<>();
  private final List<ChangeWindow.Batch> offered = new ArrayList<>();
  private boolean refusing;
  private final ChangeWindow window =
      new ChangeWindow(
          (delay, task) -> {
            delays.add(delay.toMillis());
            due.add(task);
          },
          batch -> {
            offered.add(batch);
            if (refusing) {
              throw new IllegalStateException("the backlog is full");
            }
          });

  private void change(String id, int value) {
    window.add(Map.of(id, Json.of(value)));
  }

  private static ObjectNode item(int value, int quality, int timestamp) {
    return Json.object()
        .set(
            "a",
            Json.object().put("value", value).put("quality", quality).put("timestamp", timestamp));
  }

  @Test
  void givesTheLatestOfEachItemOnceAfter100Ms() {
    change("a", 1);
    change("b", 2);
    change("a", 3);
    assertThat(offered).isEmpty();
    due.remove().run();
    assertThat(delays).containsExactly(100L);
    assertThat(Json.write(offered.get(0).values())).isEqualTo("[3,2]");
    change("b", 4);
    due.remove().run();
    assertThat(Json.write(offered.get(1).values())).isEqualTo("[4]");
    assertThat(offered.get(1).key()).isNotEqualTo(offered.get(0).key());
  }

  @Test
  void offersARefusedBatchAgainBeforeWhatCameLater() {
    refusing = true;
    change("a", 1);
    due.remove().run();
    change("a", 2);
    refusing = false;
    due.remove().run();
    due.remove().run();
    assertThat(offered)
        .extracting(batch -> Json.write(batch.values()))
        .containsExactly("[1]", "[1]", "[2]");
    assertThat(offered.get(1).key()).isEqualTo(offered.get(0).key());
    assertThat(due).isEmpty();
  }

  @Test
  void givesNothingOnceClosed() {
    change("a", 1);
    window.close();
    due.remove().run();
    assertThat(offered).isEmpty();
  }

  @Test
  void takesWhatANewSubscriptionFindsAsAChangeOnlyIfItDiffers() {
    ItemEvents events = new ItemEvents();
    assertThat(events.changesIn(ItemEvents.found(item(1, 192, 1)))).isEmpty();
    assertThat(events.changesIn(ItemEvents.changed(item(2, 192, 2)))).containsKey("a");
    assertThat(events.changesIn(ItemEvents.found(item(2, 192, 3)))).isEmpty();
    assertThat(events.changesIn(ItemEvents.found(item(3, 192, 4)))).containsKey("a");
    assertThat(events.changesIn(ItemEvents.found(item(3, 0, 5)))).containsKey("a");
  }
}
