package io.millrace.modbus;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An address as a point list writes it, with the bit that follows a dot. */
record PointAddress(Table table, int address, @Nullable Integer bit) {
  private static final Pattern WITH_BIT = Pattern.compile("(.+?)(?:[.,:](\\d{1,2}))?");
  private static final Pattern REFERENCE = Pattern.compile("([0134])(\\d{4,5})|([134])x(\\d{1,5})");
  private static final Pattern PREFIXED = Pattern.compile("(%?[a-z]+)(\\d{1,5})");
  private static final Pattern PLAIN = Pattern.compile("\\d{1,5}|0x\\p{XDigit}{1,4}");

  /** {@code column} is what the row's own column says of its table. */
  static PointAddress parse(String written, Optional<String> column) {
    Table stated = column.map(PointAddress::tableNamed).orElse(null);
    Matcher parts = WITH_BIT.matcher(written.toLowerCase(Locale.ROOT).replace(" ", ""));
    PointAddress read = parts.matches() ? parseBare(parts.group(1), stated) : null;
    if (read == null) {
      throw new IllegalArgumentException(
          "'%s' is not an address that says its table: write it as 40001, 4x1, HR0 or %%MW0, or add a column 'table'"
              .formatted(written));
    }
    if (stated != null && stated != read.table) {
      throw new IllegalArgumentException(
          "'%s' is %s, but the row's table is '%s'"
              .formatted(written, read.table.describe(read.address, 1), column.get()));
    }
    if (read.address < 0) {
      throw new IllegalArgumentException(
          "'%s' does not exist, since such references count from 1".formatted(written));
    }
    return new PointAddress(
        read.table, read.address, parts.group(2) == null ? null : Integer.valueOf(parts.group(2)));
  }

  private static @Nullable PointAddress parseBare(String text, @Nullable Table stated) {
    Matcher reference = REFERENCE.matcher(text);
    if (reference.matches()) {
      int first = reference.group(1) == null ? 3 : 1;
      Table table = tableNamed(reference.group(first) + "x");
      if (stated == null || stated == table || !PLAIN.matcher(text).matches()) {
        return new PointAddress(table, Integer.parseInt(reference.group(first + 1)) - 1, null);
      }
    }
    if (stated != null && PLAIN.matcher(text).matches()) {
      return new PointAddress(
          stated, text.startsWith("0x") ? Integer.decode(text) : Integer.parseInt(text), null);
    }
    Matcher prefixed = PREFIXED.matcher(text);
    Table table = prefixed.matches() ? find(prefixed.group(1)) : null;
    return table == null
        ? null
        : new PointAddress(table, Integer.parseInt(prefixed.group(2)), null);
  }

  private static Table tableNamed(String name) {
    Table table = find(name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", ""));
    if (table == null) {
      throw new IllegalArgumentException(
          "'%s' is not a table: write coil, discrete input, holding register or input register"
              .formatted(name));
    }
    return table;
  }

  /**
   * Bare digits are left out: 4 means holding registers as a prefix, and input registers as a
   * function.
   */
  private static @Nullable Table find(String name) {
    return switch (name.replaceFirst("s$", "")) {
      case "coil", "co", "c", "0x", "%m", "fc1", "fc01" -> Table.COILS;
      case "discreteinput", "discrete", "di", "1x", "%i", "fc2", "fc02" -> Table.DISCRETE_INPUTS;
      case "holdingregister", "holding", "hr", "4x", "%mw", "fc3", "fc03" ->
          Table.HOLDING_REGISTERS;
      case "inputregister", "input", "ir", "3x", "%iw", "fc4", "fc04" -> Table.INPUT_REGISTERS;
      default -> null;
    };
  }
}
