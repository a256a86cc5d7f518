package io.millrace.ejb.journal;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A failure as two columns. The message is a JSON string, since it may quote data with a NUL in it.
 */
final class StoredFailures {
  private StoredFailures() {}

  static @Nullable String code(@Nullable Failure failure) {
    return failure == null ? null : failure.code().name();
  }

  static @Nullable String message(@Nullable Failure failure) {
    return failure == null ? null : Json.write(failure.message());
  }

  static @Nullable Failure read(@Nullable String code, @Nullable String message) {
    return code == null || message == null
        ? null
        : new Failure(ErrorCode.valueOf(code), Json.readStored(message).asText());
  }
}
