package io.millrace.nodes.code;

import java.time.Duration;

/** Where the server gets PHP processes from. */
public interface PhpRuntime {
  /**
   * A process that has done no work yet, for one job. Throws {@code NodeFailure} where PHP is not
   * installed, or no process becomes free in time.
   */
  PhpProcess take(Duration longestWait);
}
