package io.millrace.core.run;

/** Drives the attempts at a node. The engine decides whether there is another, and waits for it. */
public interface RetryDriver {
  /** Calls {@code attempt} until it ends in anything but {@link AnotherAttempt}. */
  void drive(Runnable attempt);

  /** Asks the driver for another attempt. */
  final class AnotherAttempt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    AnotherAttempt() {
      super(null, null, false, false);
    }
  }
}
