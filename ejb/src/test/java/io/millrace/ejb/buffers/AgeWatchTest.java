package io.millrace.ejb.buffers;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.nodes.buffer.Buffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class AgeWatchTest {
  private final List<CompletableFuture<Void>> started = new ArrayList<>();
  private Instant oldest;
  private final AgeWatch watch =
      new AgeWatch(
          ConfigBinder.bind(Buffer.Config.class, Json.object().put("maxAgeSeconds", 10)),
          () -> Optional.ofNullable(oldest),
          () -> {
            CompletableFuture<Void> run = new CompletableFuture<>();
            started.add(run);
            return run;
          });

  private long lookAt(long second) {
    return watch.look(Instant.ofEpochSecond(second)).getEpochSecond();
  }

  @Test
  void looksAgainWhenTheOldestItemIsDue() {
    assertThat(lookAt(0)).isEqualTo(10);
    oldest = Instant.ofEpochSecond(4);
    assertThat(lookAt(10)).isEqualTo(14);
    assertThat(started).isEmpty();

    assertThat(lookAt(14)).isEqualTo(15);
    assertThat(started).hasSize(1);
  }

  @Test
  void startsNoSecondRunForTheSameItemsUnlessTheFirstEndedWithoutThem() {
    oldest = Instant.EPOCH;
    lookAt(10);
    lookAt(11);
    assertThat(started).hasSize(1);

    started.get(0).complete(null);
    lookAt(12);
    assertThat(started).hasSize(2);
  }

  @Test
  void aRunThatIsStillBusyDoesNotHoldBackLaterItems() {
    oldest = Instant.EPOCH;
    lookAt(10);
    oldest = Instant.ofEpochSecond(11);
    lookAt(21);

    assertThat(started).hasSize(2);
  }
}
