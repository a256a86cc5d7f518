package io.millrace.launcher.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/**
 * Writes what a terminal would obey, such as an escape or a change of direction, as its JSON
 * escape. So text from a server or a file stays text, and JSON stays valid.
 */
final class TerminalSafeWriter extends FilterWriter {
  private static final Pattern OBEYED =
      Pattern.compile("\\r(?!\\n)|[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069&&[^\\r\\n\\t]]");

  TerminalSafeWriter(Writer terminal) {
    super(terminal);
  }

  @Override
  public void write(String text, int offset, int length) throws IOException {
    out.write(
        OBEYED
            .matcher(text.substring(offset, offset + length))
            .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0))));
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    write(new String(text, offset, length));
  }

  @Override
  public void write(int letter) throws IOException {
    write(String.valueOf((char) letter));
  }
}
