package io.millrace.nodes.formats;

import io.millrace.core.config.Problems;
import org.jspecify.annotations.Nullable;

/** The rules for the options that reading and writing CSV share. */
final class CsvOptions {
  private CsvOptions() {}

  static void check(Problems problems, @Nullable String delimiter, @Nullable String decimal) {
    if (delimiter != null && !delimiter.matches("[^\"\r\n]|\\\\t")) {
      problems.add("delimiter", "must be one character, and no quote or line end");
    }
    if (decimal != null && !decimal.matches("[.,]")) {
      problems.add("decimalSeparator", "must be . or ,");
    }
  }

  /** A tab cannot be typed into a form, so {@code \t} stands for it. */
  static char delimiter(String written) {
    return written.equals("\\t") ? '\t' : written.charAt(0);
  }
}
