package io.millrace.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.connector.pool.Health;
import io.millrace.core.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ResidentLinkTest {
  private final Toy toy = new Toy.Resident();
  private final DeviceKit kit = new DeviceKit(toy).save("a", Toy.document("{'host': 'h'}", true));
  private final List<JsonNode> events = new CopyOnWriteArrayList<>();

  @AfterEach
  void stop() {
    kit.close();
  }

  private Subscription subscribe() {
    return kit.connections().subscribe("a", "watch", events::add);
  }

  private Toy.ToyLink subscribedLink(int index) {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> toy.opened.size() > index && !toy.opened.get(index).sinks.isEmpty());
    return toy.opened.get(index);
  }

  @Test
  void equalFeedsAreSharedUntilTheLastSubscriberLeaves() {
    Subscription first = subscribe();
    Subscription second = subscribe();
    Toy.ToyLink link = subscribedLink(0);
    kit.call("a", "echo");
    link.sinks.get(0).accept(Json.of(1));
    first.close();
    link.sinks.get(0).accept(Json.of(2));
    assertThat(events).extracting(JsonNode::asInt).containsExactly(1, 1, 2);
    second.close();
    await().atMost(Duration.ofSeconds(60)).until(() -> toy.feedsRunning.get() == 0);
    assertThat(toy.opened).hasSize(1);
  }

  @Test
  void aLostLinkStaysClosedWhileAnotherInstanceHasTheDevice() {
    subscribe();
    Toy.ToyLink link = subscribedLink(0);
    kit.ownLinks(false);
    link.alive = false;

    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> String.valueOf(kit.health("a").lastError()).contains("does not have"));
    assertThatThrownBy(() -> kit.call("a", "echo"))
        .hasMessageContaining("does not have the device links");
    assertThat(toy.opened).hasSize(1);

    kit.ownLinks(true);
    subscribedLink(1);
    kit.connections().closeLinks();
    await().atMost(Duration.ofSeconds(60)).until(() -> toy.openLinks() == 0);
  }

  @Test
  void aFeedOutlivesAnOutageAndAChangeOfItsConnection() {
    toy.refusing.add("h");
    subscribe();
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> kit.health("a").state() == Health.State.DOWN);
    toy.refusing.clear();
    subscribedLink(0).alive = false;
    subscribedLink(1);
    kit.save("a", Toy.document("{'host': 'moved'}", true));
    subscribedLink(2).sinks.get(0).accept(Json.of(1));
    assertThat(events).hasSize(1);
    assertThat(toy.mostOpen).hasValue(1);

    kit.close();
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> toy.openLinks() == 0 && toy.feedsRunning.get() == 0);
  }
}
