package io.millrace.nodes.compare;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.millrace.core.failure.NodeFailure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Compiles regular expressions that match in linear time, and keeps them for later runs. */
final class Regexes {
  private static final int MAX_LENGTH = 2000;

  /** RE2/J unrolls counted repeats, so that a short {@code ((a{999}){999}){999}} fills the heap. */
  private static final int MAX_UNROLLED_LENGTH = 100_000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\\\Q.*?(?:\\\\E|$)|\\\\[xpP]\\{[^}]*\\}|\\\\.|\\[\\^?\\]?(?:\\[:\\^?\\w+:\\]|\\\\.|[^\\]])*\\]"
              + "|\\{(?:\\d*,)?(\\d{1,4}),?\\}|.");
  private static final int MAX_KEPT = 256;
  private static final Map<Key, Pattern> KEPT = new ConcurrentHashMap<>();

  private record Key(String regex, boolean caseSensitive) {}

  private Regexes() {}

  static Pattern compile(Operand operand, boolean caseSensitive) {
    String regex = Values.text(operand.name(), Values.present(operand.name(), operand.value()));
    if (KEPT.size() > MAX_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(new Key(regex, caseSensitive), key -> compile(key, operand));
  }

  private static Pattern compile(Key key, Operand operand) {
    if (key.regex().length() > MAX_LENGTH || unrollsTooFar(key.regex())) {
      throw NodeFailure.wrongData(
          operand.name(),
          "a shorter regular expression, or one with fewer repeats",
          operand.value());
    }
    try {
      return Pattern.compile(key.regex(), key.caseSensitive() ? 0 : Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException broken) {
      throw NodeFailure.wrongData(
          operand.name(),
          "a regular expression in RE2 syntax (%s)".formatted(broken.getDescription()),
          operand.value());
    }
  }

  private static boolean unrollsTooFar(String regex) {
    Deque<Long> groupStarts = new ArrayDeque<>();
    long length = 0;
    long lastAtom = 0;
    for (var token = TOKEN.matcher(regex); token.find() && length <= MAX_UNROLLED_LENGTH; ) {
      if (token.group(1) != null) {
        long repeated = lastAtom * Math.max(1, Integer.parseInt(token.group(1)));
        length += repeated - lastAtom;
        lastAtom = repeated;
      } else if (token.group().equals("(")) {
        groupStarts.push(length);
      } else if (token.group().equals(")") && !groupStarts.isEmpty()) {
        lastAtom = length - groupStarts.pop();
      } else {
        length++;
        lastAtom = 1;
      }
    }
    return length > MAX_UNROLLED_LENGTH;
  }
}
