package io.millrace.ejb.support;

import jakarta.ejb.ApplicationException;

/** A request that cannot be met, for a reason that its sender should read. */
@ApplicationException(rollback = true)
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kinds of refusal, each with the HTTP status that stands for it. */
  public enum Kind {
    BAD_REQUEST(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    CONFLICT(409),
    TOO_LARGE(413),
    TOO_MANY_REQUESTS(429),
    UNAVAILABLE(503);

    private final int status;

    Kind(int status) {
      this.status = status;
    }

    public int status() {
      return status;
    }
  }

  private static final int USUAL_WAIT_SECONDS = 2;

  private final Kind kind;
  private final long retryAfterSeconds;

  public Refusal(Kind kind, String message) {
    this(kind, message, USUAL_WAIT_SECONDS);
  }

  private Refusal(Kind kind, String message, long retryAfterSeconds) {
    super(message, null, false, false);
    this.kind = kind;
    this.retryAfterSeconds = retryAfterSeconds;
  }

  public static Refusal tooManyRequests(String message, long retryAfterSeconds) {
    return new Refusal(Kind.TOO_MANY_REQUESTS, message, retryAfterSeconds);
  }

  public static Refusal notFound(String what, Object id) {
    return new Refusal(Kind.NOT_FOUND, "There is no %s '%s'".formatted(what, id));
  }

  public static Refusal conflict(String message) {
    return new Refusal(Kind.CONFLICT, message);
  }

  public static Refusal databaseAway() {
    return new Refusal(Kind.UNAVAILABLE, "The database cannot be reached. Try again shortly");
  }

  public Kind kind() {
    return kind;
  }

  /** How long to wait, for the kinds of refusal that pass. */
  public long retryAfterSeconds() {
    return retryAfterSeconds;
  }
}
