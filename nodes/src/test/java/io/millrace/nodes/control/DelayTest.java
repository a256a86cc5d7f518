package io.millrace.nodes.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
  private final NodeKit kit = NodeKit.of(new Delay());

  @Test
  void waitsAsLongAsTheDataSaysAndPassesItOn() {
    kit.with("milliseconds", "{{ hours * 3600000 }}");
    Instant before = kit.flow().clock().instant();
    kit.run("{hours: 2}").assertOutput("{hours: 2}");
    assertThat(kit.flow().clock().instant()).isEqualTo(before.plus(Duration.ofHours(2)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "'soon'", "true", "1e30", "[5]"})
  void takesNothingButALengthOfTime(String value) {
    kit.config("{milliseconds: " + value + "}").assertInvalid("milliseconds", "a number from 0");
    kit.config("{milliseconds: '{{ wait }}'}")
        .run("{wait: " + value + "}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'milliseconds' must be a number");
  }
}
