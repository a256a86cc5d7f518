package io.millrace.ejb.counts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time, cut into the fewest slots whose counts are kept, and the odd seconds at its
 * ends.
 */
public final class Period {
  /** The slots of one width that start from one second up to, and without, another. */
  record Slots(Slot width, long from, long to) {}

  /** Time in which executions must be counted one by one. */
  record Edge(Instant since, Instant until) {}

  private static final Instant FIRST = Instant.EPOCH;
  private static final Instant LAST = Instant.parse("9999-01-01T00:00:00Z");

  private final List<Slots> slots = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final long from;
  private final long to;

  /** A null leaves that end open. */
  public Period(@Nullable Instant since, @Nullable Instant until) {
    Instant start = since == null ? FIRST : clamp(since);
    Instant end = until == null ? LAST : clamp(until);
    from = Slot.SHORT.ceiling(start.getEpochSecond() + (start.getNano() > 0 ? 1 : 0));
    to = Slot.SHORT.floor(end.getEpochSecond());
    if (from > to) {
      addEdge(start, end);
    } else {
      addEdge(start, Instant.ofEpochSecond(from));
      addEdge(Instant.ofEpochSecond(to), end);
      cover(from, to, Slot.LONG);
    }
  }

  List<Slots> slots() {
    return slots;
  }

  List<Edge> edges() {
    return edges;
  }

  /**
   * A query whose rows add up to the period's stored executions. It has the columns of {@code
   * execution_count_change}, less {@code starts_at} and {@code runs}.
   */
  public String countsSql() {
    String counts = "select workflow_id, trigger_type, status, error_code, %s from %s where %s";
    String kept = "stored, lowest_id, highest_id";
    List<String> parts = new ArrayList<>();
    parts.add(counts.formatted(kept, "execution_count_change", startsWithin(from, to)));
    for (Slots some : slots) {
      String test = "stored <> 0 and width = %s and ".formatted(some.width().seconds());
      parts.add(
          counts.formatted(kept, "execution_count", test + startsWithin(some.from(), some.to())));
    }
    for (Edge edge : edges) {
      String test = "created_at >= '%s' and created_at < '%s'";
      parts.add(
          counts.formatted(
              "1::bigint, id, id", "execution", test.formatted(edge.since(), edge.until())));
    }
    return String.join(" union all ", parts);
  }

  private static String startsWithin(long from, long to) {
    return "starts_at >= %s and starts_at < %s".formatted(from, to);
  }

  private void cover(long start, long end, Slot width) {
    if (start == end) {
      return;
    }
    long first = Math.min(width.ceiling(start), end);
    long last = Math.max(width.floor(end), first);
    if (first < last) {
      slots.add(new Slots(width, first, last));
    }
    if (width != Slot.SHORT) {
      Slot finer = width == Slot.LONG ? Slot.MEDIUM : Slot.SHORT;
      cover(start, first, finer);
      cover(last, end, finer);
    }
  }

  private void addEdge(Instant since, Instant until) {
    if (since.isBefore(until)) {
      edges.add(new Edge(since, until));
    }
  }

  /** Into the years that PostgreSQL reads. */
  public static Instant clamp(Instant time) {
    return time.isBefore(FIRST) ? FIRST : time.isAfter(LAST) ? LAST : time;
  }
}
