package io.millrace.ejb.workflows;

import java.time.Duration;
import java.util.List;

/**
 * A CDI event for triggers that only one instance may serve, such as schedules and subscriptions.
 * It follows each {@link LiveSet} and each change of the lead.
 *
 * @param leading false where another instance serves the triggers, or this one is stopping
 * @param unservedFor how long nobody may have served them, where this instance has just taken over
 */
public record LedSet(LiveSet live, boolean leading, Duration unservedFor) {
  /** None unless this instance leads. */
  public <C extends Record> List<LiveNode<C>> nodes(Class<C> configType) {
    return leading ? live.nodes(configType) : List.of();
  }
}
