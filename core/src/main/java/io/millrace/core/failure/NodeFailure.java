package io.millrace.core.failure;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import org.jspecify.annotations.Nullable;

/** Fails the running node. The message is shown to the workflow's author, and holds no secret. */
public final class NodeFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final transient @Nullable JsonNode output;
  private final boolean certain;

  public NodeFailure(ErrorCode code, String message) {
    this(code, message, null);
  }

  public NodeFailure(ErrorCode code, String message, @Nullable Throwable cause) {
    this(code, message, cause, null, false);
  }

  private NodeFailure(
      ErrorCode code,
      String message,
      @Nullable Throwable cause,
      @Nullable JsonNode output,
      boolean certain) {
    super(message, cause, false, false);
    this.code = code;
    this.output = output;
    this.certain = certain;
  }

  /** Wrong data at run time: names the field, what it should hold and what it held. */
  public static NodeFailure wrongData(String field, String expected, JsonNode found) {
    return new NodeFailure(
        ErrorCode.VALIDATION_ERROR,
        "'%s' must be %s, but is %s".formatted(field, expected, Json.preview(found)));
  }

  /** The same failure with details, such as the other side's reply, for the record and a Catch. */
  public NodeFailure withOutput(JsonNode details) {
    return new NodeFailure(code, failure().message(), getCause(), details, certain);
  }

  /**
   * The same failure, known to leave no doubt about a write: the other side gave a clear answer, or
   * nothing was sent. Any other failure of an unrepeatable write is {@code OUTCOME_UNKNOWN}.
   */
  public NodeFailure certain() {
    return new NodeFailure(code, failure().message(), getCause(), output, true);
  }

  public ErrorCode code() {
    return code;
  }

  public Failure failure() {
    return new Failure(code, String.valueOf(getMessage()));
  }

  public @Nullable JsonNode output() {
    return output;
  }

  public boolean isCertain() {
    return certain;
  }
}
