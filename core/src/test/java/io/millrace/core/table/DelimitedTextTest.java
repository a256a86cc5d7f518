package io.millrace.core.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
  private static List<List<String>> table(String text) {
    List<Row> rows = DelimitedText.of(text, null).first(100);
    return rows.stream().skip(Row.headerAmong(rows)).map(Row::cells).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lot,kg\nA1,\"1,5\"\nB2,\"2,5\"\n",
        "lot;kg\r\nA1;1,5\r\nB2;2,5",
        "lot\tkg\rA1\t1,5\rB2\t2,5\r",
        "sep=|\nlot|kg\nA1|1,5\nB2|2,5\n\032",
        "Weights, line 3;\n;\nlot;kg\n\nA1;1,5\n;\nB2; 2,5\n"
      })
  void readsEachWayOfSavingAsTheSameTable(String text) {
    assertThat(table(text))
        .containsExactly(List.of("lot", "kg"), List.of("A1", "1,5"), List.of("B2", "2,5"));
  }

  @Test
  void countsEmptyRowsAsASpreadsheetDoes() {
    assertThat(DelimitedText.of("a,b\n\n\"two\nlines\",1\n2,3", null).first(9))
        .extracting(Row::number)
        .containsExactly(1L, 3L, 4L);
  }

  @Test
  void namesTheRowOfAnOpenQuote() {
    assertThatThrownBy(() -> table("a;b\n1;2\n\"3;4\n"))
        .hasMessage("row 3 opens a quote that is never closed");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void findsTheEncoding(String charset, boolean marked) {
    byte[] file = ((marked ? "\uFEFF" : "") + "Öl;°C;€").getBytes(Charset.forName(charset));
    assertThat(DecodedText.of(file, null))
        .isEqualTo(
            new DecodedText("Öl;°C;€", Charset.forName(charset), charset.startsWith("windows")));
  }

  @Test
  void refusesUtf8WithAStrayByteRatherThanGarblingIt() {
    byte[] file = "Öl;°C;x".getBytes(UTF_8);
    file[file.length - 1] = (byte) 0xE9;
    assertThatThrownBy(() -> DecodedText.of(file, null)).hasMessageContaining("UTF-8 at byte 8");
  }

  @Test
  void refusesBytesThatAreNotInTheStatedEncoding() {
    assertThatThrownBy(() -> DecodedText.of(new byte[] {'a', (byte) 0xD6, 'l'}, UTF_8))
        .hasMessage("the file is not valid UTF-8 at byte 1");
  }
}
