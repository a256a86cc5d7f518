package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.JointRead;
import io.millrace.connector.Operation;
import io.millrace.connector.codec.Span;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads of one table whose ranges touch or overlap. A gap is never read: the device may lack it.
 */
record JoinedRanges(List<Integer> members, List<RangeRead> reads)
    implements JointRead<ModbusConfig, ModbusLink>, ModbusOperation {
  private static final int MOST_BITS = 2000;

  /** One value, and where it goes in the image of its read. */
  private record Piece(int address, int width, int read, int index) {}

  static List<JointRead<ModbusConfig, ModbusLink>> among(
      ModbusConfig config, List<Operation<ModbusConfig, ModbusLink>> all) {
    Map<List<?>, List<Integer>> byTable = new LinkedHashMap<>();
    for (int index = 0; index < all.size(); index++) {
      if (all.get(index) instanceof RangeRead read) {
        byTable
            .computeIfAbsent(List.of(read.unitOn(config), read.table()), key -> new ArrayList<>())
            .add(index);
      }
    }
    Function<Integer, RangeRead> at = index -> (RangeRead) all.get(index);
    return byTable.values().stream()
        .flatMap(
            indexes ->
                Span.covering(
                    indexes,
                    at.andThen(RangeRead::address)::apply,
                    at.andThen(RangeRead::length)::apply,
                    0,
                    Table.SIZE)
                    .stream())
        .map(Span::points)
        .filter(indexes -> indexes.size() > 1)
        .<JointRead<ModbusConfig, ModbusLink>>map(
            indexes -> new JoinedRanges(indexes, indexes.stream().map(at).toList()))
        .toList();
  }

  /** The values of each read, in as few requests as divide no value. */
  static ArrayNode read(Unit unit, List<RangeRead> reads) throws IOException {
    Table table = reads.get(0).table();
    int each = table.bytesEach();
    List<byte[]> images = new ArrayList<>();
    List<Piece> pieces = new ArrayList<>();
    for (RangeRead read : reads) {
      for (int index = 0; index < read.length(); index += read.valueWidth()) {
        pieces.add(new Piece(read.address() + index, read.valueWidth(), images.size(), index));
      }
      images.add(new byte[read.length() * each]);
    }
    int most = table.holdsBits() ? MOST_BITS : unit.call().config().maxReadRegisters();
    for (Span<Piece> span : Span.covering(pieces, Piece::address, Piece::width, 0, most)) {
      byte[] reply = unit.read(table, span.start(), span.length());
      for (Piece piece : span.points()) {
        System.arraycopy(
            reply,
            (piece.address() - span.start()) * each,
            images.get(piece.read()),
            piece.index() * each,
            piece.width() * each);
      }
    }
    ArrayNode values = Json.array();
    for (int index = 0; index < reads.size(); index++) {
      values.add(reads.get(index).values(images.get(index)));
    }
    return values;
  }

  @Override
  public @Nullable Integer unitId() {
    return reads.get(0).unitId();
  }

  @Override
  public JsonNode run(Unit unit) throws IOException {
    return read(unit, reads);
  }
}
