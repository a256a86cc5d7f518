package io.millrace.modbus;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import io.millrace.connector.BadReplyException;
import io.millrace.connector.Call;
import io.millrace.connector.codec.ReadBack;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One unit for the length of one call. A reply is used only if it fits its request exactly. */
record Unit(ModbusLink link, Call<ModbusConfig> call, int id) {
  private static final int REFUSED = 0x80;

  Unit {
    if (call.config().isBroadcast(id)) {
      throw new NodeFailure(ErrorCode.CONFIG_ERROR, "unitId " + ModbusConfig.BROADCAST).certain();
    }
  }

  /** Two bytes for each register, or one for each bit. */
  byte[] read(Table table, int address, int quantity) throws IOException {
    byte[] reply =
        ask(table.read(address, quantity), () -> "read " + table.describe(address, quantity));
    if (!table.holdsBits()) {
      return counted(reply, 2 * quantity);
    }
    BitSet packed = BitSet.valueOf(counted(reply, (quantity + 7) / 8));
    byte[] bits = new byte[quantity];
    packed.stream().filter(index -> index < quantity).forEach(index -> bits[index] = 1);
    return bits;
  }

  /** The reply's data, after its function code. */
  byte[] ask(ModbusRequest request, Supplier<String> purpose) throws IOException {
    link.settle(id);
    return exchange(request, purpose);
  }

  /** Announces a write, sends it once, and returns the reply's data. */
  byte[] send(ModbusRequest request, String target, ObjectNode record) throws IOException {
    link.settle(id);
    call.beginWrite(record.deepCopy().put("unitId", id).put("target", target));
    return exchange(request, () -> "write " + target);
  }

  /** Sends a write whose reply repeats the first bytes of its request. */
  void sendEchoed(ModbusRequest request, int echoed, String target, ObjectNode record)
      throws IOException {
    if (!Arrays.equals(
        send(request, target, record), Arrays.copyOf(request.getMessage(), echoed))) {
      throw new BadReplyException("it confirms something other than the write to " + target);
    }
  }

  void verify(Table table, int address, byte[] expected, Predicate<byte[]> matches)
      throws IOException {
    int quantity = expected.length / table.bytesEach();
    ReadBack.verify(
        table.describe(address, quantity), expected, () -> read(table, address, quantity), matches);
  }

  void verify(Table table, int address, byte[] expected) throws IOException {
    verify(table, address, expected, found -> Arrays.equals(found, expected));
  }

  /** The bytes after a reply's byte count. */
  static byte[] counted(byte[] reply, int expected) throws BadReplyException {
    if (reply.length != expected + 1 || (reply[0] & 0xFF) != expected) {
      throw new BadReplyException(
          "it holds %d bytes and announces %d, where %d were asked for"
              .formatted(reply.length - 1, reply[0] & 0xFF, expected));
    }
    return Arrays.copyOfRange(reply, 1, reply.length);
  }

  static Register[] registers(byte[] bytes) {
    return IntStream.range(0, bytes.length / 2)
        .mapToObj(index -> new SimpleRegister(bytes[2 * index], bytes[2 * index + 1]))
        .toArray(Register[]::new);
  }

  private byte[] exchange(ModbusRequest request, Supplier<String> purpose) throws IOException {
    int function = request.getFunctionCode();
    byte[] data = request.getMessage();
    byte[] pdu = ByteBuffer.allocate(1 + data.length).put((byte) function).put(data).array();
    byte[] reply = link.exchange(id, pdu, call.config().timeoutMs());
    int answered = reply[0] & 0xFF;
    if (answered == (function | REFUSED) && reply.length == 2) {
      throw ExceptionCodes.failure(
          reply[1] & 0xFF, "unit %d did not %s".formatted(id, purpose.get()));
    }
    if (answered != function) {
      throw new BadReplyException("it answers function %d, not %d".formatted(answered, function));
    }
    return Arrays.copyOfRange(reply, 1, reply.length);
  }
}
