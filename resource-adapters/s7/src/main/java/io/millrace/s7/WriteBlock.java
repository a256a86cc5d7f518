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
    id = "s7.write.db",
    title = "Write data block",
    node = "s7.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Writes one value to a data block. A BIT leaves its neighbours alone.")
record WriteBlock(
    @Doc(Docs.DB_NUMBER) @Min(0) @Max(65535) int dbNumber,
    @Doc(Docs.START) @Min(0) int start,
    @Doc(Docs.DATA_TYPE) DataType dataType,
    @Doc(Docs.VALUE) @Nullable JsonNode value,
    @Doc(Docs.BIT_POS) @Min(0) @Max(7) @Nullable Integer bitPos,
    @Doc("For CHAR and STRING: the bytes to fill. A STRING[10] has 12.") @Min(1) @Max(65536)
        @Nullable Integer size,
    @Doc(Bounds.MIN) @Nullable BigDecimal min,
    @Doc(Bounds.MAX) @Nullable BigDecimal max,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack)
    implements ValueWrite {

  @Override
  public Region region() {
    return Region.block(dbNumber);
  }

  @Override
  public void check(Problems problems) {
    if (dataType.isText() && size == null) {
      problems.add("size", "is required when dataType is " + dataType);
    } else {
      checkWrite(problems);
    }
  }
}
