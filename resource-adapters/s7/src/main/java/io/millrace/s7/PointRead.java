package io.millrace.s7;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.connector.points.PointNames;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.util.List;

/** A read of several points of one region. */
interface PointRead extends Operation<S7Config, S7Link>, Checked {
  Region region();

  List<DataPoint> dataPoints();

  @Override
  default void check(Problems problems) {
    PointNames.checkUnique(
        dataPoints().stream().map(DataPoint::name).toList(), problems.in("dataPoints"));
  }

  @Override
  default JsonNode run(S7Link link, Call<S7Config> call) throws IOException {
    return Snapshot.take(link, region(), dataPoints()).outputOf(this);
  }

  @FunctionType(id = "s7.read.db.multi", title = "Read data block", node = "s7.read")
  @Doc("Reads points of one data block. Nearby points share a request.")
  record OfBlock(
      @Doc(Docs.DB_NUMBER) @Min(0) @Max(65535) int dbNumber,
      @Doc(Docs.POINTS) @NotEmpty List<DataPoint> dataPoints)
      implements PointRead {
    @Override
    public Region region() {
      return Region.block(dbNumber);
    }
  }

  @FunctionType(id = "s7.read.memory.multi", title = "Read memory area", node = "s7.read")
  @Doc("Reads points of the flags, inputs or outputs. Nearby points share a request.")
  record OfMemory(
      @Doc("`M` for flags, `I` for inputs, `Q` for outputs.") Area area,
      @Doc(Docs.POINTS) @NotEmpty List<DataPoint> dataPoints)
      implements PointRead {
    @Override
    public Region region() {
      return new Region(area, 0);
    }
  }
}
