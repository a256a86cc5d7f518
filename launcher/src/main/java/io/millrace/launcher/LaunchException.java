package io.millrace.launcher;

/** A failure that the user can act on. Its message is printed as it is, without a stack trace. */
public class LaunchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LaunchException(String message) {
    super(message);
  }

  public LaunchException(String message, Throwable cause) {
    super(message, cause);
  }
}
