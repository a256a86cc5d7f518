package io.millrace.core.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.millrace.core.json.Json;
import java.io.UncheckedIOException;
import java.util.List;

/** The stored form of the entries of one commit: a JSON list. */
public final class Pages {
  private static final TypeReference<List<Entry>> ENTRIES = new TypeReference<>() {};
  private static final ObjectWriter WRITER = Json.STORED.writerFor(ENTRIES);
  private static final ObjectReader READER = Json.STORED.readerFor(ENTRIES);

  private Pages() {}

  public static String write(List<Entry> entries) {
    try {
      return new String(WRITER.writeValueAsBytes(entries), UTF_8);
    } catch (JsonProcessingException e) {
      throw new JournalException(
          JournalException.Reason.REJECTED,
          "Its record cannot be written: " + e.getOriginalMessage(),
          e);
    }
  }

  public static List<Entry> read(String page) {
    try {
      return READER.readValue(page);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
