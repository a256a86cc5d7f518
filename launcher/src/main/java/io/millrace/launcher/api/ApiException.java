package io.millrace.launcher.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.LaunchException;
import java.util.Set;

/** The server answered, and refused. */
public final class ApiException extends LaunchException {
  public static final int UNAUTHORIZED = 401;
  public static final int NOT_FOUND = 404;

  private static final Set<Integer> ABOUT_THE_BODY = Set.of(400, 413, 422);
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String reason;

  ApiException(int status, String request, String reason) {
    super(request + reason);
    this.status = status;
    this.reason = reason;
  }

  /** The detail of a refused document only repeats its errors. */
  static ApiException of(int status, String request, JsonNode problem) {
    String detail = problem.path("detail").asText(problem.path("title").asText());
    String errors = listErrors(problem);
    return new ApiException(
        status, request, !errors.isEmpty() ? ":" + errors : detail.isEmpty() ? "." : ": " + detail);
  }

  /** An indented line for each of a reply's errors, each after a line break. */
  public static String listErrors(JsonNode reply) {
    StringBuilder text = new StringBuilder();
    for (JsonNode error : reply.path("errors")) {
      String place =
          (error.path("nodeId").asText("") + " " + error.path("field").asText("")).strip();
      String line = (place.isEmpty() ? "" : place + ": ") + error.path("message").asText();
      text.append("\n  ").append(line.replaceAll("\\s+", " "));
    }
    return text.toString();
  }

  public int status() {
    return status;
  }

  /** What the server said, beginning with the punctuation that joins it to a sentence. */
  public String reason() {
    return reason;
  }

  public boolean isAboutTheBody() {
    return ABOUT_THE_BODY.contains(status);
  }
}
