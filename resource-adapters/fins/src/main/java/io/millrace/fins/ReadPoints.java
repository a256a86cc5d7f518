package io.millrace.fins;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.connector.codec.Span;
import io.millrace.connector.points.PointNames;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

@FunctionType(id = "omron.read", title = "Read memory points", node = "omron.read")
@Doc(
    "Reads typed points. Nearby words share a frame, and a point that the PLC refuses gets an error of its own.")
record ReadPoints(@Doc("The values to read.") @NotEmpty List<DataPoint> dataPoints)
    implements Operation<FinsConfig, FinsLink>, Checked {
  private static final int LARGEST_GAP = 4;

  @Override
  public void check(Problems problems) {
    PointNames.checkUnique(
        dataPoints.stream().map(DataPoint::name).toList(), problems.in("dataPoints"));
  }

  @Override
  public JsonNode run(FinsLink link, Call<FinsConfig> call) throws IOException {
    ObjectNode output = Json.object();
    ObjectNode results = output.putObject("results");
    Map<Place, List<DataPoint>> byArea = new LinkedHashMap<>();
    for (DataPoint point : dataPoints) {
      results.putNull(point.name()); // Keeps the function's order.
      byArea.computeIfAbsent(point.place().at(0), first -> new ArrayList<>()).add(point);
    }
    for (List<DataPoint> points : byArea.values()) {
      for (Span<DataPoint> span : spansOf(points)) {
        readInto(results, new Plc(link, call), span);
      }
    }
    return output;
  }

  private static List<Span<DataPoint>> spansOf(List<DataPoint> points) {
    return Span.covering(
        points,
        point -> point.place().index(),
        DataPoint::items,
        LARGEST_GAP,
        Command.LONGEST_READ);
  }

  /** Where a shared frame is refused, each of its points is tried alone. */
  private static void readInto(ObjectNode results, Plc plc, Span<DataPoint> span)
      throws IOException {
    try {
      byte[] data = fetch(plc, span);
      for (DataPoint point : span.points()) {
        Place place = point.place();
        int from = (place.index() - span.start()) * place.bytesEach();
        results.set(
            point.name(),
            point.result(Arrays.copyOfRange(data, from, from + point.items() * place.bytesEach())));
      }
    } catch (NodeFailure refused) {
      if (refused.code() == ErrorCode.NETWORK_ERROR) {
        throw refused;
      }
      for (DataPoint point : span.points()) {
        if (span.points().size() == 1) {
          results.set(point.name(), point.result(refused));
        } else {
          readInto(results, plc, spansOf(List.of(point)).get(0));
        }
      }
    }
  }

  private static byte[] fetch(Plc plc, Span<DataPoint> span) throws IOException {
    Place place = span.points().get(0).place();
    ByteBuffer data = ByteBuffer.allocate(span.length() * place.bytesEach());
    for (Span<DataPoint> part :
        span.divide(Command.LONGEST_READ, point -> point.dataType().items(1))) {
      data.put(plc.read(place.at(part.start()), part.length()));
    }
    return data.array();
  }
}
