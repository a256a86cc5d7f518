package io.millrace.bench;

import java.util.Arrays;
import java.util.concurrent.Callable;

/** How long a call took, over several in a row. */
record Timing(double medianMs, double slowestMs) {
  static Timing of(int calls, Callable<?> call) throws Exception {
    long[] nanos = new long[calls];
    for (int n = 0; n < calls; n++) {
      long begun = System.nanoTime();
      call.call();
      nanos[n] = System.nanoTime() - begun;
    }
    Arrays.sort(nanos);
    return new Timing(nanos[calls / 2] / 1e6, nanos[calls - 1] / 1e6);
  }
}
