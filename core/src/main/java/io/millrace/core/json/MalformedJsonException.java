package io.millrace.core.json;

/** Text that is not JSON, with the place where reading it stopped. */
public final class MalformedJsonException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;
  private final int column;

  MalformedJsonException(String reason, int line, int column) {
    super(
        "Malformed JSON at line %d, column %d: %s"
            .formatted(line, column, withoutSourceNote(reason)));
    this.line = line;
    this.column = column;
  }

  private static String withoutSourceNote(String reason) {
    return reason.replaceAll("Source: [^;]*; ", "");
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
