package io.millrace.launcher.api;

import io.millrace.launcher.LaunchException;

/** The server answered, and refused. */
public final class ApiException extends LaunchException {
  public static final int UNAUTHORIZED = 401;
  public static final int NOT_FOUND = 404;
  private static final long serialVersionUID = 1L;

  private final int status;

  ApiException(int status, String message) {
    super(message);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
