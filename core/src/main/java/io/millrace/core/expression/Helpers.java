package io.millrace.core.expression;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import org.graalvm.polyglot.Source;

/** The functions of {@code helpers.js}, which expressions reach by these names. */
final class Helpers {
  static final String DATE = "$date";
  static final String ORDERED = "$$ordered";
  static final String KNOWN = "$$known";
  static final String NUMERIC = "$$numeric";
  static final String ALL_NUMERIC = "$$allNumeric";
  static final Set<String> NAMES = Set.of(DATE, ORDERED, KNOWN, NUMERIC, ALL_NUMERIC);

  private Helpers() {}

  static Source load() {
    try (InputStream file =
        Objects.requireNonNull(Helpers.class.getResourceAsStream("helpers.js"))) {
      String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
      return Source.newBuilder("js", text, "helpers.js").build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
