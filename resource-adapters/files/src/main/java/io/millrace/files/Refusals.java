package io.millrace.files;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import org.jspecify.annotations.Nullable;

/** The same words for the same refusal, whatever the store. */
public final class Refusals {
  private Refusals() {}

  public static NodeFailure missing(FilePath path) {
    return of(ErrorCode.NOT_FOUND, path, "does not exist");
  }

  public static NodeFailure exists(FilePath path) {
    return of(ErrorCode.EXECUTION_ERROR, path, "already exists");
  }

  public static NodeFailure denied(FilePath path) {
    return of(ErrorCode.PERMISSION_ERROR, path, "is closed to this user");
  }

  public static NodeFailure of(ErrorCode code, FilePath path, String what) {
    return new NodeFailure(code, "'%s' %s".formatted(path, what)).certain();
  }

  /** Not certain: a disk that runs full keeps the part that was written. */
  public static NodeFailure failed(FilePath path, @Nullable String reason) {
    return new NodeFailure(
        ErrorCode.EXECUTION_ERROR, "'%s' cannot be used: %s".formatted(path, reason));
  }

  public static NodeFailure noBase(String basePath) {
    return new NodeFailure(
            ErrorCode.NOT_FOUND, "its basePath '%s' is not a folder".formatted(basePath))
        .certain();
  }
}
