package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.ghgande.j2mod.modbus.msg.ReadFIFOQueueRequest;
import io.millrace.connector.BadReplyException;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

@FunctionType(id = "modbus.read.fifoQueue", title = "Read FIFO queue", node = "modbus.read")
@Doc("Reads a queue of up to 31 registers, without emptying it (function 24).")
record ReadFifoQueue(
    @Doc("The address of the queue's count register, counted from 0.") @Min(0) @Max(65535)
        int address,
    @Doc(Docs.DATA_TYPE) @Default("raw") DataType dataType,
    @Doc(Docs.WORD_ORDER) @Default("highFirst") Order wordOrder,
    @Doc(Docs.BYTE_ORDER) @Default("highFirst") @Advanced Order byteOrder,
    @Doc(Docs.SCALE) @Nullable BigDecimal scale,
    @Doc(Docs.OFFSET) @Nullable BigDecimal offset,
    @Doc(Docs.UNIT) @Min(0) @Max(255) @Advanced @Nullable Integer unitId)
    implements ModbusOperation, RegisterFormat, Checked {
  private static final int HEADER = 4;
  private static final int LONGEST_QUEUE = 31;

  @Override
  public void check(Problems problems) {
    checkFormat(problems);
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    ReadFIFOQueueRequest request = new ReadFIFOQueueRequest();
    request.setReference(address);
    byte[] reply = unit.ask(request, () -> "read the queue at " + address);
    int count = reply.length < HEADER ? -1 : ByteBuffer.wrap(reply).getChar(2);
    if (reply.length != HEADER + 2 * count
        || count < 0
        || count > LONGEST_QUEUE
        || ByteBuffer.wrap(reply).getChar(0) != reply.length - 2) {
      throw new BadReplyException("the queue's length and its counts disagree");
    }
    if (count % dataType.width() != 0) {
      throw new NodeFailure(
          ErrorCode.DEVICE_ERROR,
          "the queue holds %d registers, which is no whole number of %s values"
              .formatted(count, ConfigBinder.nameOf(dataType)));
    }
    return count == 0 ? Json.array() : decode(Arrays.copyOfRange(reply, HEADER, reply.length));
  }
}
