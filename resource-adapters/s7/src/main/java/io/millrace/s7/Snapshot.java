package io.millrace.s7;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.codec.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The bytes of some points of one region, fetched in few requests. */
final class Snapshot {
  private static final int LARGEST_GAP = 32;
  private static final int LONGEST_REQUEST = 255;

  private record Request(int start, int size) {}

  private final Map<DataPoint, byte[]> bytesOf = new HashMap<>();
  private final Map<Request, Set<DataPoint>> served = new LinkedHashMap<>();

  private Snapshot() {}

  static Snapshot take(S7Link link, Region region, List<DataPoint> points) throws IOException {
    Snapshot snapshot = new Snapshot();
    int longest = Math.min(LONGEST_REQUEST, link.longestRead());
    for (Span<DataPoint> span :
        Span.covering(points, DataPoint::start, DataPoint::size, LARGEST_GAP, longest)) {
      snapshot.fetch(link, region, span, longest);
    }
    return snapshot;
  }

  private void fetch(S7Link link, Region region, Span<DataPoint> span, int longest)
      throws IOException {
    Set<DataPoint> points = Set.copyOf(span.points());
    ByteBuffer bytes = ByteBuffer.allocate(span.length());
    for (Span<DataPoint> part : span.divide(longest, point -> point.dataType().width())) {
      Request request = new Request(part.start(), part.length());
      bytes.put(link.read(region, request.start(), request.size()));
      served.computeIfAbsent(request, first -> new HashSet<>()).addAll(points);
    }
    for (DataPoint point : points) {
      byte[] own = new byte[point.size()];
      bytes.get(point.start() - span.start(), own);
      bytesOf.put(point, own);
    }
  }

  /** A function's data, with the requests that its own points took part in. */
  ObjectNode outputOf(PointRead read) {
    ObjectNode output = read.region().toJson();
    ObjectNode values = output.putObject("dataPoints");
    read.dataPoints()
        .forEach(
            point -> values.set(point.name(), point.toJson(requireNonNull(bytesOf.get(point)))));
    ArrayNode operations = output.putArray("readOperations");
    served.forEach(
        (request, points) -> {
          if (read.dataPoints().stream().anyMatch(points::contains)) {
            operations
                .addObject()
                .put("start", request.start())
                .put("size", request.size())
                .put("bytesRead", request.size());
          }
        });
    return output.put("totalDataPoints", values.size()).put("totalReads", operations.size());
  }
}
