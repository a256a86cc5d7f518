package io.millrace.s7;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.connector.kit.PlcKit;
import io.millrace.connector.points.PointList;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saving and importing functions, which needs no PLC. */
class FunctionsTest {
  private final PlcKit plc = new PlcKit(new Siemens(), "{host: '127.0.0.1'}");

  @AfterEach
  void stop() {
    plc.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      write.memory | area: 'I', start: 0, dataType: 'BYTE'                       | read-only
      write.memory | area: 'M', start: 0, dataType: 'STRING', size: 12           | data blocks only
      write.db     | dbNumber: 65536, start: 0, dataType: 'INT'                  | dbNumber
      write.db     | dbNumber: 1, start: -1, dataType: 'INT'                     | start
      write.db     | dbNumber: 1, start: 2097151, dataType: 'INT'                | past the last byte
      write.db     | dbNumber: 1, start: 0, dataType: 'BIT'                      | required when dataType is BIT
      write.db     | dbNumber: 1, start: 0, dataType: 'BIT', bitPos: 8           | bitPos
      write.db     | dbNumber: 1, start: 0, dataType: 'BYTE', bitPos: 3          | BIT only
      write.db     | dbNumber: 1, start: 0, dataType: 'STRING'                   | required when dataType is STRING
      write.db     | dbNumber: 1, start: 0, dataType: 'STRING', size: 257        | 3 to 256
      write.db     | dbNumber: 1, start: 0, dataType: 'INT', size: 4             | must be 2
      write.db     | dbNumber: 1, start: 0, dataType: 'INT', value: 40000        | does not fit
      write.db     | dbNumber: 1, start: 0, dataType: 'CHAR', size: 1, value: 'é' | ASCII
      write.db     | dbNumber: 1, start: 0, dataType: 'CHAR', size: 1, max: 5    | numbers only
      read.db.multi | dbNumber: 1, dataPoints: []                                | dataPoints
      read.db.multi | dbNumber: 1, dataPoints: [{name: 'a', start: 0, size: 2, dataType: 'REAL'}] | multiple of 4
      read.db.multi | dbNumber: 1, dataPoints: [{name: 'a', start: 0, size: 1, dataType: 'BYTE'}, {name: 'a', start: 1, size: 1, dataType: 'BYTE'}] | used twice
      """)
  void refuses(String type, String params, String problem) {
    plc.assertRefusedOnSave(type, "{" + params + "}", problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DB5.DBD20,Real         | DB5 bytes 20 to 23, REAL
      db5.dbd 20,            | DB5 bytes 20 to 23, DWORD
      %DB3.DBX4.3,Bool       | DB3 byte 4 bit 3, BIT
      P#DB5.DBX20.0,String[10] | DB5 bytes 20 to 31, STRING
      DB5.DBB8,LReal         | DB5 bytes 8 to 15, LREAL
      %MW10,Int              | M bytes 10 to 11, INT
      E 0.1,                 | I byte 0 bit 1, BIT
      AB2,                   | Q byte 2, BYTE
      """)
  void understands(String cells, String meaning) {
    assertThat(row(cells).understoodAs()).isEqualTo(meaning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DB5.DBW20,Real | addresses a WORD
      M4.3,Byte      | addresses a BIT
      MB4,Bool       | addresses a BYTE
      M4,            | either a bit
      M4.8,          | bitPos
      40001,         | not an S7 address
      MD4,Time       | not a known data type
      """)
  void reportsARow(String cells, String error) {
    assertThat(row(cells).error()).contains(error);
  }

  @Test
  void importsASpreadsheetAsItIsSaved() {
    byte[] file =
        "Presse 1;;\r\n\r\nSYMBOL;Adresse;Datentyp\r\nÖldruck;DB5.DBD20;REAL\r\n"
            .getBytes(StandardCharsets.ISO_8859_1);
    assertJson(
        plc.points(file).functions().get(0).get("params"),
        "{dbNumber: 5, dataPoints: [{name: 'Öldruck', start: 20, size: 4, dataType: 'REAL'}]}");
  }

  private PointList.Entry row(String cells) {
    return plc.points(("name,address,type\nT," + cells).getBytes(StandardCharsets.UTF_8))
        .rows()
        .get(0);
  }
}
