package io.millrace.s7;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.JointRead;
import io.millrace.connector.Operation;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The functions of a Read Group that read one region, as one read. */
record SharedRead(List<Integer> members, List<PointRead> reads)
    implements JointRead<S7Config, S7Link> {
  static List<JointRead<S7Config, S7Link>> among(List<Operation<S7Config, S7Link>> operations) {
    Map<Region, SharedRead> byRegion = new LinkedHashMap<>();
    for (int index = 0; index < operations.size(); index++) {
      if (operations.get(index) instanceof PointRead read) {
        SharedRead shared =
            byRegion.computeIfAbsent(
                read.region(), first -> new SharedRead(new ArrayList<>(), new ArrayList<>()));
        shared.members.add(index);
        shared.reads.add(read);
      }
    }
    byRegion.values().removeIf(shared -> shared.members.size() == 1);
    return List.copyOf(byRegion.values());
  }

  @Override
  public JsonNode run(S7Link link, Call<S7Config> call) throws IOException {
    List<DataPoint> points = reads.stream().flatMap(read -> read.dataPoints().stream()).toList();
    Snapshot snapshot = Snapshot.take(link, reads.get(0).region(), points);
    return Json.array().addAll(reads.stream().map(snapshot::outputOf).toList());
  }
}
