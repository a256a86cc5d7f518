package io.millrace.launcher.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads JSON as people save it, and writes it so that it compares well in git. */
public final class JsonFiles {
  /** A file that is missing or is not JSON. The message names it. */
  public static final class Unreadable extends LaunchException {
    private static final long serialVersionUID = 1L;

    private Unreadable(String message) {
      super(message);
    }
  }

  // A key that stands twice is what a bad merge leaves, and one of its values would be lost.
  private static final ObjectReader READER =
      ApiClient.JSON
          .reader()
          .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");
  private static final ObjectWriter WRITER =
      ApiClient.JSON.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withObjectEmptySeparator("")
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(INDENT)
              .withArrayIndenter(INDENT));

  private JsonFiles() {}

  /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte order mark. */
  public static JsonNode read(Path file) {
    if (Files.isDirectory(file)) {
      throw new Unreadable(file + " is a folder. To check one, use apply --dry-run.");
    }
    try (InputStream content = Files.newInputStream(file)) {
      return parse(file.toString(), content);
    } catch (NoSuchFileException missing) {
      throw new Unreadable(file + " does not exist.");
    } catch (IOException e) {
      throw new Unreadable("cannot read " + file + ": " + e);
    }
  }

  /** As {@link #read}, where "-" is standard input. */
  public static JsonNode readFileOrInput(Path file) {
    return file.toString().equals("-") ? parse("standard input", System.in) : read(file);
  }

  public static String format(JsonNode json) {
    try {
      // By way of bytes, since only that writer escapes half a surrogate pair.
      return new String(WRITER.writeValueAsBytes(json), UTF_8) + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void write(Path file, JsonNode json) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.writeString(file, format(json));
  }

  private static JsonNode parse(String name, InputStream content) {
    try {
      JsonNode json = READER.readTree(content);
      if (json.isMissingNode()) {
        throw new Unreadable(name + " is empty.");
      }
      return json;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : ", line %d, column %d".formatted(at.getLineNr(), at.getColumnNr());
      throw new Unreadable(name + place + ": " + explain(String.valueOf(e.getOriginalMessage())));
    } catch (IOException e) {
      throw new Unreadable("cannot read " + name + ": " + e.getMessage());
    }
  }

  private static String explain(String parserMessage) {
    if (parserMessage.startsWith("Invalid UTF-8")) {
      return "this is not Unicode text. Save the file as UTF-8.";
    }
    if (parserMessage.startsWith("Trailing token")) {
      return "more follows the end of the document.";
    }
    // The rest is about the parser's own settings.
    return parserMessage.replaceFirst(
        "(: enable `| \\((start marker|for \\w+ starting|not recognized as)).*", "");
  }
}
