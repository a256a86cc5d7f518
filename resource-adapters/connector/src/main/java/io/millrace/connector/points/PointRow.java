package io.millrace.connector.points;

import java.math.BigDecimal;
import java.util.Optional;

/** A row of a point list. Its cells are trimmed, and an empty cell counts as absent. */
public interface PointRow {
  String name();

  String address();

  /** The data type as written, in lower case. */
  Optional<String> dataType();

  /** The cell under the first of these headings. Case, spaces and punctuation do not matter. */
  Optional<String> text(String... headings);

  /** The same as a number, with a decimal point or comma. Throws where it is not one. */
  Optional<BigDecimal> number(String... headings);
}
