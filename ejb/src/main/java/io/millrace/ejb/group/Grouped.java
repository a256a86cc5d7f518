package io.millrace.ejb.group;

import java.time.Duration;

/** A CDI event: this instance has started as a member of a group. A single one never fires it. */
public record Grouped() {
  /** How often a member looks for what the others have left for it. */
  public static final Duration POLL = Duration.ofMillis(100);
}
