package io.millrace.system.harness;

import java.util.concurrent.Callable;

/** Lets the harness be used in lambdas, by turning its checked exceptions into test errors. */
public final class Unchecked {
  private Unchecked() {}

  interface Action {
    void run() throws Exception;
  }

  public static <T> T get(Callable<T> call) {
    try {
      return call.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new IllegalStateException(e.toString(), e);
    }
  }

  static void run(Action action) {
    get(
        () -> {
          action.run();
          return null;
        });
  }
}
