package io.millrace.core.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.millrace.core.json.Json;
import io.millrace.core.json.JsonSize;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The stored form of the entries of one commit: a JSON list. With a large output it is gzip in
 * base64, since the text would be copied several times on its way to the database.
 */
public final class Pages {
  private static final TypeReference<List<Entry>> ENTRIES = new TypeReference<>() {};
  private static final ObjectWriter WRITER = Json.STORED.writerFor(ENTRIES);
  private static final ObjectReader READER = Json.STORED.readerFor(ENTRIES);

  private static final int LARGE_OUTPUT_BYTES = 4 * 1024 * 1024;

  private Pages() {}

  public static String write(List<Entry> entries) {
    try {
      return hasLargeOutput(entries)
          ? compressed(entries)
          : new String(WRITER.writeValueAsBytes(entries), UTF_8);
    } catch (JsonProcessingException e) {
      throw new JournalException(
          JournalException.Reason.REJECTED,
          "Its record cannot be written: " + e.getOriginalMessage(),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Entry> read(String page) {
    try {
      return page.startsWith("[")
          ? READER.readValue(page)
          : READER
              .with(new PackingNodeFactory())
              .readValue(
                  new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(page))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean hasLargeOutput(List<Entry> entries) {
    for (Entry entry : entries) {
      JsonNode output = entry instanceof Step step ? step.output() : null;
      if (output != null && JsonSize.exceeds(output, LARGE_OUTPUT_BYTES)) {
        return true;
      }
    }
    return false;
  }

  private static String compressed(List<Entry> entries) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream out = new QuickGzip(Base64.getEncoder().wrap(text))) {
      WRITER.writeValue(out, entries);
    }
    return text.toString(UTF_8);
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
