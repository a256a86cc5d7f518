package io.millrace.connector.codec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** A run of addresses from {@code start} up to {@code end}, which covers some points. */
public record Span<T>(int start, int end, List<T> points) {
  public int length() {
    return end - start;
  }

  /**
   * Joins points that lie at most {@code maxGap} apart, into spans of at most {@code maxLength}. No
   * point is divided, so one that is longer than that is a span of its own.
   */
  public static <T> List<Span<T>> covering(
      Collection<T> points,
      ToIntFunction<T> startOf,
      ToIntFunction<T> lengthOf,
      int maxGap,
      int maxLength) {
    List<Span<T>> spans = new ArrayList<>();
    Span<T> open = null;
    for (T point : points.stream().sorted(Comparator.comparingInt(startOf)).toList()) {
      int start = startOf.applyAsInt(point);
      int end = start + lengthOf.applyAsInt(point);
      if (open != null
          && start - open.end <= maxGap
          && Math.max(end, open.end) - open.start <= maxLength) {
        open = new Span<>(open.start, Math.max(end, open.end), open.points);
        spans.set(spans.size() - 1, open);
      } else {
        open = new Span<>(start, end, new ArrayList<>());
        spans.add(open);
      }
      open.points.add(point);
    }
    return spans;
  }

  /**
   * This span in parts of at most {@code maxLength}. Only a span of a single point can be longer,
   * and it is divided between that point's values.
   */
  public List<Span<T>> divide(int maxLength, ToIntFunction<T> valueLengthOf) {
    if (length() <= maxLength) {
      return List.of(this);
    }
    int step = maxLength - maxLength % valueLengthOf.applyAsInt(points.get(0));
    List<Span<T>> parts = new ArrayList<>();
    for (int from = start; from < end; from += step) {
      parts.add(new Span<>(from, Math.min(from + step, end), points));
    }
    return parts;
  }
}
