package io.millrace.connector.run;

import io.millrace.connector.pool.Health;
import java.time.Duration;
import java.util.Optional;

/** Which of several instances has the links. Only one may, or a device's limit would not hold. */
public interface LinkOwner {
  LinkOwner ALWAYS_HERE =
      new LinkOwner() {
        @Override
        public boolean isHere(Duration patience) {
          return true;
        }

        @Override
        public Optional<Health> healthElsewhere(String connectionId) {
          return Optional.empty();
        }
      };

  /** Whether this instance may use links now. While that is open, it waits up to the given time. */
  boolean isHere(Duration patience);

  /** Empty where the links are here. */
  Optional<Health> healthElsewhere(String connectionId);
}
