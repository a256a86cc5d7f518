package io.millrace.fins;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Doc;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.stream.IntStream;

@FunctionType(id = "omron.read.clock", title = "Read PLC clock", node = "omron.readClock")
@Doc("Reads the PLC's clock. It has no time zone, and is given as UTC.")
record ReadClock() implements Operation<FinsConfig, FinsLink> {
  /** Year, month, day, hour, minute, second and day of the week, each as two decimal digits. */
  private static final int FIELDS = 7;

  @Override
  public JsonNode run(FinsLink link, Call<FinsConfig> call) throws IOException {
    byte[] clock = new Plc(link, call).ask(Command.readClock(), "read its clock");
    Plc.requireLength(clock, FIELDS);
    String digits = HexFormat.of().formatHex(clock);
    if (!digits.matches("\\d{12}0[0-6]")) {
      throw noTime(digits);
    }
    int[] field =
        IntStream.range(0, FIELDS)
            .map(index -> Integer.parseInt(digits, 2 * index, 2 * index + 2, 10))
            .toArray();
    try {
      LocalDateTime time =
          LocalDateTime.of(2000 + field[0], field[1], field[2], field[3], field[4], field[5]);
      return Json.object()
          .put("timestamp", time.toInstant(ZoneOffset.UTC).toString())
          .put("dayOfWeek", field[6]);
    } catch (DateTimeException impossible) {
      throw noTime(digits);
    }
  }

  private static NodeFailure noTime(String digits) {
    return new NodeFailure(
        ErrorCode.DEVICE_ERROR,
        "its clock reads %s, which is no time. Set the clock, and check the battery"
            .formatted(digits));
  }
}
