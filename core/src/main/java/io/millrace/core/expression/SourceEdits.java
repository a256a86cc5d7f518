package io.millrace.core.expression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Changes to a text, all given by positions in the original. Outer wraps are added first. */
final class SourceEdits {
  private final String text;
  private final List<Edit> edits = new ArrayList<>();

  SourceEdits(String text) {
    this.text = text;
  }

  void wrap(int start, int end, String before, String after) {
    // At one position, the wrap that was opened last is the first to be closed.
    edits.add(new Edit(end, end, after, -edits.size() - 1));
    edits.add(new Edit(start, start, before, edits.size()));
  }

  void replace(int start, int end, String replacement) {
    edits.add(new Edit(start, end, replacement, Integer.MAX_VALUE));
  }

  String apply() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::rank));
    StringBuilder result = new StringBuilder();
    int at = 0;
    for (Edit edit : edits) {
      result.append(text, at, edit.start()).append(edit.replacement());
      at = edit.end();
    }
    return result.append(text, at, text.length()).toString();
  }

  private record Edit(int start, int end, String replacement, int rank) {}
}
