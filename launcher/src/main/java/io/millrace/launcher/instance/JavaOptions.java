package io.millrace.launcher.instance;

import io.millrace.launcher.LaunchException;
import java.util.ArrayList;
import java.util.List;

/** Reads MILLRACE_JAVA_OPTS: options between spaces, with quotes around those that hold one. */
final class JavaOptions {
  static final String VARIABLE = "MILLRACE_JAVA_OPTS";

  private JavaOptions() {}

  static List<String> split(String text) {
    List<String> options = new ArrayList<>();
    StringBuilder option = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (quote == 0 && (next == '"' || next == '\'')) {
        quote = next;
      } else if (quote != 0 && next == quote) {
        quote = 0;
      } else if (quote == 0 && Character.isWhitespace(next)) {
        options.add(option.toString());
        option.setLength(0);
      } else {
        option.append(next);
      }
    }
    if (quote != 0) {
      throw new LaunchException(VARIABLE + " has a quote that is never closed.");
    }
    options.add(option.toString());
    options.removeIf(String::isEmpty);
    return options;
  }
}
