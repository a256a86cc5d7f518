package io.millrace.nodes.formats;

import static io.millrace.nodes.formats.XmlInput.attribute;
import static io.millrace.nodes.formats.XmlInput.closes;
import static io.millrace.nodes.formats.XmlInput.opens;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A workbook's cell styles, which alone tell a date or a code with leading zeros from a number. */
final class NumberFormats {
  private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int YEAR_10000 = 2_958_466;

  /** Spreadsheets count a 29 February 1900, which never was. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  private final List<String> codeByStyle = new ArrayList<>();
  private boolean from1904;
  private boolean inCellStyles;

  NumberFormats(Workbook workbook) {
    workbook.read(
        "xl/workbook.xml",
        xml -> {
          from1904 |= opens(xml, "workbookPr") && attribute(xml, "date1904").matches("1|true");
          return true;
        });
    Map<String, String> custom = new HashMap<>();
    workbook.read(
        "xl/styles.xml",
        xml -> {
          inCellStyles |= opens(xml, "cellXfs");
          if (opens(xml, "numFmt")) {
            custom.put(
                attribute(xml, "numFmtId"),
                DECORATION
                    .matcher(attribute(xml, "formatCode").toLowerCase(Locale.ROOT))
                    .replaceAll(""));
          } else if (inCellStyles && opens(xml, "xf")) {
            String id = attribute(xml, "numFmtId");
            codeByStyle.add(custom.getOrDefault(id, builtIn(id)));
          }
          return !closes(xml, "cellXfs");
        });
  }

  /** Without the noise of binary fractions, which a spreadsheet does not show either. */
  static BigDecimal asShown(String raw) {
    BigDecimal number = new BigDecimal(raw.strip()).round(SPREADSHEET_DIGITS).stripTrailingZeros();
    return number.scale() < 0 && number.scale() > -SPREADSHEET_DIGITS.getPrecision()
        ? number.setScale(0)
        : number;
  }

  /** Nothing where the style shows a plain number. */
  Optional<String> asText(BigDecimal number, String style) {
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    String code = index < codeByStyle.size() ? codeByStyle.get(index) : "";
    if (code.isEmpty() || number.signum() < 0) {
      return Optional.empty();
    }
    if (code.length() > 1 && code.chars().allMatch(c -> c == '0') && number.scale() == 0) {
      return Optional.of("0".repeat(Math.max(0, code.length() - number.precision())) + number);
    }
    boolean hasTime = code.contains("h") || code.contains("s");
    boolean hasDate = code.contains("y") || code.contains("d") || (code.contains("m") && !hasTime);
    if (!(hasDate || hasTime) || number.doubleValue() >= YEAR_10000) {
      return Optional.empty();
    }
    Duration time = Duration.ofMillis(Math.round(number.doubleValue() * MILLIS_PER_DAY));
    if (!hasDate && (code.contains("[") || time.toDays() == 0)) {
      String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(time));
      return Optional.of(String.format(Locale.ROOT, "%02d%s", time.toHours(), clock.substring(2)));
    }
    LocalDate dayZero =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, time.toDays() < FALSE_LEAP_DAY ? 31 : 30);
    LocalDateTime moment = dayZero.atStartOfDay().plus(time);
    boolean dateAlone = !hasTime && moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return Optional.of(
        (dateAlone ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .format(moment));
  }

  /** Stand-ins for the date and time formats that ECMA-376 numbers. */
  private static String builtIn(String id) {
    return switch (id) {
      case "14",
          "15",
          "16",
          "17",
          "27",
          "28",
          "29",
          "30",
          "31",
          "36",
          "50",
          "51",
          "54",
          "57",
          "58" ->
          "d";
      case "18", "19", "20", "21", "32", "33", "45", "47" -> "h";
      case "22" -> "d h";
      case "46" -> "[h]";
      default -> "";
    };
  }
}
