package io.millrace.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.journal.JournalException;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An error as the API and the webhooks answer it: {@code application/problem+json}. */
public record ProblemReply(int status, ObjectNode body) {
  public static final String MEDIA_TYPE = "application/problem+json";

  private static final Logger LOG = Logger.getLogger(ProblemReply.class.getName());
  private static final int UNPROCESSABLE = 422;
  private static final String RETRY_AFTER = "retryAfterSeconds";

  public static ProblemReply of(int status, String detail) {
    Response.Status known = Response.Status.fromStatusCode(status);
    String title = known == null ? "Unprocessable Content" : known.getReasonPhrase();
    return new ProblemReply(
        status, Json.object().put("title", title).put("status", status).put("detail", detail));
  }

  /** Looks through what the container wraps around a cause. */
  public static ProblemReply of(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      ProblemReply known = known(cause);
      if (known != null) {
        return known;
      }
    }
    if (Database.isAway(thrown)) {
      return of(Refusal.databaseAway());
    }
    LOG.log(Level.SEVERE, "A request failed", thrown);
    return of(500, "Something went wrong in the server. Its log has the cause");
  }

  private static @Nullable ProblemReply known(Throwable cause) {
    if (cause instanceof Refusal refusal) {
      ProblemReply reply = of(refusal.kind().status(), String.valueOf(refusal.getMessage()));
      if (reply.status == 503 || reply.status == 429) {
        reply.body.put(RETRY_AFTER, refusal.retryAfterSeconds());
      }
      return reply;
    }
    if (cause instanceof InvalidDocumentException invalid) {
      ProblemReply reply = of(UNPROCESSABLE, String.valueOf(invalid.getMessage()));
      reply.body.set("errors", Json.of(invalid.problems()));
      return reply;
    }
    if (cause instanceof MalformedJsonException malformed) {
      ProblemReply reply = of(400, String.valueOf(malformed.getMessage()));
      reply.body.put("line", malformed.line()).put("column", malformed.column());
      return reply;
    }
    if (cause instanceof JournalException lost
        && lost.reason() == JournalException.Reason.UNAVAILABLE) {
      return of(Refusal.databaseAway());
    }
    if (cause instanceof WebApplicationException http && !(http.getCause() instanceof Refusal)) {
      int status = http.getResponse().getStatus();
      return of(
          status,
          status == 404 ? "There is nothing at this address" : String.valueOf(http.getMessage()));
    }
    return null;
  }

  public Response toResponse() {
    return Response.status(status)
        .type(MEDIA_TYPE)
        .header("Retry-After", retryAfter())
        .entity(body)
        .build();
  }

  public void writeTo(HttpServletResponse response) throws IOException {
    byte[] bytes = Json.bytes(body);
    response.setStatus(status);
    response.setContentType(MEDIA_TYPE);
    response.setContentLength(bytes.length);
    if (retryAfter() != null) {
      response.setHeader("Retry-After", retryAfter());
    }
    if (status == 401) {
      response.setHeader("WWW-Authenticate", "Bearer realm=\"Millrace\"");
    }
    response.getOutputStream().write(bytes);
  }

  private @Nullable String retryAfter() {
    return body.has(RETRY_AFTER) ? body.get(RETRY_AFTER).asText() : null;
  }
}
