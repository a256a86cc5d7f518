package io.millrace.s7;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.FunctionType;
import io.millrace.connector.codec.Bounds;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "s7.write.memory",
    title = "Write memory area",
    node = "s7.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Writes one value to the flags or outputs. A BIT leaves its neighbours alone.")
record WriteMemory(
    @Doc("`M` for flags or `Q` for outputs. `I` is read-only.") Area area,
    @Doc(Docs.START) @Min(0) int start,
    @Doc("What the bytes hold: any type but STRING.") DataType dataType,
    @Doc(Docs.VALUE) @Nullable JsonNode value,
    @Doc(Docs.BIT_POS) @Min(0) @Max(7) @Nullable Integer bitPos,
    @Doc("For CHAR: the bytes to fill, if more than one.") @Min(1) @Max(65536)
        @Nullable Integer size,
    @Doc(Bounds.MIN) @Nullable BigDecimal min,
    @Doc(Bounds.MAX) @Nullable BigDecimal max,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack)
    implements ValueWrite {

  @Override
  public Region region() {
    return new Region(area, 0);
  }

  @Override
  public void check(Problems problems) {
    if (area == Area.I) {
      problems.add("area", "must be M or Q: the inputs are read-only");
    } else if (dataType == DataType.STRING) {
      problems.add("dataType", "STRING can be written to data blocks only");
    } else {
      checkWrite(problems);
    }
  }
}
