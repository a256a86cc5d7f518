package io.millrace.launcher.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFilesTest {
  private static final String CLEAN =
      """
      {
        "title": "Ofen über 80 °C",
        "exact": [
          9007199254740993,
          0.10,
          {}
        ]
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true"
  })
  void aFileAsWindowsSavesItIsWrittenBackAsTheCleanOne(Charset encoding, boolean marked)
      throws IOException {
    Path file = save(((marked ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(encoding));

    assertThat(JsonFiles.format(JsonFiles.read(file))).isEqualTo(CLEAN);
  }

  @Test
  void aCodePageIsRefusedAndNotGuessed() throws IOException {
    Path file = save(CLEAN.getBytes(Charset.forName("windows-1252")));

    assertThatThrownBy(() -> JsonFiles.read(file))
        .hasMessageContainingAll("flow.json, line 2", "Save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"a\": 1, \"a\": 2} | Duplicate field",
        "{} {} | more follows",
        "'  ' | is empty",
        "{\"a\": [1 | line 1"
      })
  void namesWhatIsWrongWithAFile(String text, String reason) throws IOException {
    Path file = save(text.getBytes(UTF_8));

    assertThatThrownBy(() -> JsonFiles.read(file))
        .hasMessageContainingAll("flow.json", reason)
        .hasMessageNotContaining("REDACTED");
  }

  private Path save(byte[] content) throws IOException {
    return Files.write(folder.resolve("flow.json"), content);
  }
}
