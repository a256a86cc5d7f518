package io.millrace.fins;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** One named run of values to read. */
record DataPoint(
    @Doc("Its key in the output.") @NotBlank String name,
    @Doc(Located.AREA) Area memoryArea,
    @Doc(Located.ADDRESS) @Min(0) @Max(65535) int address,
    @Doc(Located.DATA_TYPE) DataType dataType,
    @Doc("How many values; for Bytes and String, how many bytes.") @Default("1") @Min(1) @Max(65536)
        int count,
    @Doc(Located.BIT_OFFSET) @Min(0) @Max(15) @Nullable Integer bitOffset,
    @Doc(Located.EM_BANK) @Min(0) @Max(12) @Advanced @Nullable Integer emBank)
    implements Located, Checked {

  @Override
  public void check(Problems problems) {
    checkPlace(problems);
    if (!place().hasRoomFor(items())) {
      problems.add("count", "would reach past the last address, 65535");
    }
  }

  int items() {
    return dataType.items(count);
  }

  ObjectNode result(byte[] data) {
    return echoAfter(Json.object().set("values", dataType.decode(data, count)));
  }

  ObjectNode result(NodeFailure refusal) {
    ObjectNode error =
        Json.object().put("error", refusal.getMessage()).put("category", refusal.code().name());
    JsonNode details = refusal.output();
    return echoAfter(details == null ? error : error.set("endCode", details.get("endCode")));
  }

  private ObjectNode echoAfter(ObjectNode result) {
    result.put("dataType", dataType.label()).setAll(location());
    return result.put("count", count);
  }
}
