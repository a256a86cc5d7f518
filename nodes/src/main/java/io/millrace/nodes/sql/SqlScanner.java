package io.millrace.nodes.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the words and parameters of a statement, outside its quotes and comments. */
final class SqlScanner {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_$]*");
  private static final Pattern PARAMETER = Pattern.compile(":([\\p{L}_][\\p{L}\\p{N}_]*)");
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\p{N}_]*)?\\$");
  private static final Pattern SPACE_OR_LINE_COMMENT = Pattern.compile("\\s+|--[^\\r\\n]*");

  private final String sql;
  private final StringBuilder jdbcText = new StringBuilder();
  private final List<String> words = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private int at;
  private boolean ended;

  private SqlScanner(String sql) {
    this.sql = sql;
  }

  /** Throws {@link IllegalArgumentException} unless the text is at most one whole statement. */
  static SqlScanner scan(String sql) {
    SqlScanner scanner = new SqlScanner(sql);
    while (scanner.at < sql.length()) {
      scanner.next();
    }
    return scanner;
  }

  String jdbcText() {
    return jdbcText.toString().strip();
  }

  /** In lower case. */
  List<String> words() {
    return List.copyOf(words);
  }

  List<String> parameters() {
    return List.copyOf(parameters);
  }

  private void next() {
    String blank = match(SPACE_OR_LINE_COMMENT);
    if (!blank.isEmpty()) {
      copyUpTo(at + blank.length());
    } else if (sql.startsWith("/*", at)) {
      copyUpTo(endOfComment());
    } else if (sql.charAt(at) == ';') {
      ended = true;
      at++;
    } else if (ended) {
      throw new IllegalArgumentException("must be one statement; give each its own node");
    } else {
      token();
    }
  }

  private void token() {
    char first = sql.charAt(at);
    String word = match(WORD);
    String dollarQuote = match(DOLLAR_QUOTE);
    String parameter = match(PARAMETER);
    if (word.equalsIgnoreCase("e") && sql.startsWith("'", at + 1)) {
      copyUpTo(endOfQuote(at + 1, true));
    } else if (!word.isEmpty()) {
      words.add(word.toLowerCase(Locale.ROOT));
      copyUpTo(at + word.length());
    } else if (first == '\'' || first == '"' || first == '`') {
      copyUpTo(endOfQuote(at, false));
    } else if (!dollarQuote.isEmpty()) {
      int close = sql.indexOf(dollarQuote, at + dollarQuote.length());
      if (close < 0) {
        throw unclosed("quote");
      }
      copyUpTo(close + dollarQuote.length());
    } else if (sql.startsWith("::", at) || sql.startsWith("??", at)) {
      copyUpTo(at + 2);
    } else if (first == '?' || first == '$') {
      throw new IllegalArgumentException(
          "must name its parameters, as :name; PostgreSQL's operator ? is written ??");
    } else if (!parameter.isEmpty() && !followsAValue()) {
      parameters.add(parameter.substring(1));
      jdbcText.append('?');
      at += parameter.length();
    } else {
      copyUpTo(at + 1);
    }
  }

  /** The colon of a slice, as in {@code readings[1:n]}. */
  private boolean followsAValue() {
    return at > 0 && Character.isLetterOrDigit(sql.charAt(at - 1));
  }

  private int endOfQuote(int start, boolean backslashEscapes) {
    char quote = sql.charAt(start);
    for (int index = start + 1; index < sql.length(); index++) {
      char c = sql.charAt(index);
      boolean doubled = c == quote && index + 1 < sql.length() && sql.charAt(index + 1) == quote;
      if (doubled || (backslashEscapes && c == '\\')) {
        index++;
      } else if (c == quote) {
        return index + 1;
      }
    }
    throw unclosed("quote");
  }

  private int endOfComment() {
    int depth = 0;
    for (int index = at; index < sql.length(); index++) {
      if (sql.startsWith("/*", index)) {
        depth++;
        index++;
      } else if (sql.startsWith("*/", index)) {
        depth--;
        index++;
        if (depth == 0) {
          return index + 1;
        }
      }
    }
    throw unclosed("comment");
  }

  private String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(sql).region(at, sql.length());
    return matcher.lookingAt() ? matcher.group() : "";
  }

  private void copyUpTo(int end) {
    if (!ended) {
      jdbcText.append(sql, at, end);
    }
    at = end;
  }

  private IllegalArgumentException unclosed(String what) {
    return new IllegalArgumentException(
        "has a %s at character %d that is not closed".formatted(what, at + 1));
  }
}
