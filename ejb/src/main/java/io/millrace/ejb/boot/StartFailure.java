package io.millrace.ejb.boot;

import java.util.Objects;
import java.util.stream.Stream;

/** Says why the start failed, where the servers say only that a bean did not start. */
final class StartFailure {
  private StartFailure() {}

  /** The launcher looks for this line in the log. */
  static String line(Throwable failure) {
    Throwable telling =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .filter(StartFailure::isOurs)
            .findFirst()
            .orElse(failure);
    String reason = Objects.requireNonNullElse(telling.getMessage(), telling.toString());
    return "Millrace cannot start: " + reason.strip().replaceAll("\\s*\\R\\s*", " ");
  }

  private static boolean isOurs(Throwable failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("io.millrace.");
  }
}
