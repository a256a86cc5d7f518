package io.millrace.core.expression;

/** JavaScript that does not parse. */
final class BrokenSyntax extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;

  BrokenSyntax(String reason, int offset) {
    super(reason, null, false, false);
    this.offset = offset;
  }

  int offset() {
    return offset;
  }

  /** The same error, seen from a text in which the JavaScript starts at {@code start}. */
  BrokenSyntax within(int start) {
    return new BrokenSyntax(String.valueOf(getMessage()), start + offset);
  }

  /** How a field that holds {@code text} is refused. */
  IllegalArgumentException refusal(String text) {
    String before = text.substring(0, Math.min(offset, text.length()));
    long line = before.chars().filter(c -> c == '\n').count() + 1;
    int column = before.length() - before.lastIndexOf('\n');
    return new IllegalArgumentException(
        "has a syntax error at line %d, column %d: %s".formatted(line, column, getMessage()));
  }
}
