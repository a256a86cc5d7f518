package io.millrace.ejb.support;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that the build packs beside a class. */
public final class Packed {
  private Packed() {}

  public static JsonNode json(Class<?> beside, String path) {
    try (InputStream file = beside.getResourceAsStream(path)) {
      return Json.parse(requireNonNull(file, path).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
