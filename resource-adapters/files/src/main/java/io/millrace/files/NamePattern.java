package io.millrace.files;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.millrace.core.config.Problems;

/**
 * A test of file names: a regular expression, or else a glob, in which letter case does not count.
 */
final class NamePattern {
  private final Pattern pattern;

  NamePattern(String written) {
    pattern =
        isRegex(written)
            ? Pattern.compile(written)
            : Pattern.compile(fromGlob(written), Pattern.CASE_INSENSITIVE);
  }

  /** Brackets and dots are common in plain names, so only an anchor marks an expression. */
  static boolean isRegex(String written) {
    return written.startsWith("^") || written.endsWith("$");
  }

  static boolean isPlain(String written) {
    return !isRegex(written) && !written.contains("*") && !written.contains("?");
  }

  static void check(Problems problems, String field, String written) {
    try {
      Pattern.compile(isRegex(written) ? written : "");
    } catch (PatternSyntaxException broken) {
      problems.add(field, "is not a regular expression: " + broken.getDescription());
    }
  }

  boolean matches(Entry entry) {
    return pattern.matcher(entry.path().name()).find();
  }

  private static String fromGlob(String glob) {
    return "^" + Pattern.quote(glob).replace("\\*", ".*").replace("\\?", ".") + "$";
  }
}
