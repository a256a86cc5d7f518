package io.millrace.fins;

import static io.millrace.core.kit.TestJson.assertJson;
import static java.util.Objects.requireNonNull;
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
  private final PlcKit plc = new PlcKit(new Omron(), "{host: '127.0.0.1'}");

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
      write       | memoryArea: 'AR', address: 447, dataType: 'DWord'              | read-only
      write       | memoryArea: 'TIM_CT_FLAG', address: 0, dataType: 'Bit'         | read-only
      write       | memoryArea: 'TASK_STATUS', address: 0, dataType: 'Word'        | read-only
      write       | memoryArea: 'TIM_CT_PV', address: 0, dataType: 'Bit'           | words only
      write       | memoryArea: 'EM', address: 0, dataType: 'Word'                 | required for EM
      write       | memoryArea: 'EM', address: 0, dataType: 'Word', emBank: 13     | emBank
      write       | memoryArea: 'DM', address: 0, dataType: 'Word', emBank: 1      | EM only
      write       | memoryArea: 'DM', address: 0, dataType: 'Word', bitOffset: 1   | bitOffset
      write       | memoryArea: 'DM', address: 0, dataType: 'Word', values: -1     | does not fit
      write       | memoryArea: 'DM', address: 0, dataType: 'Bytes', values: [256] | does not fit
      write       | memoryArea: 'DM', address: 65535, dataType: 'Real', values: 1  | past the last address
      bit.control | memoryArea: 'AR', address: 447, bitOffset: 15                  | read-only
      bit.control | memoryArea: 'CIO', address: 0                                  | bitOffset
      bit.control | memoryArea: 'CIO', address: 0, bitOffset: 16                   | bitOffset
      bit.control | memoryArea: 'DM', address: 0, bitOffset: 0, force: true        | can be forced
      read        | dataPoints: []                                                 | dataPoints
      read        | dataPoints: [{name: 'a', memoryArea: 'TIM_CT_FLAG', address: 0, dataType: 'Word'}] | bits only
      read        | dataPoints: [{name: 'a', memoryArea: 'DM', address: 0, dataType: 'Word'}, {name: 'a', memoryArea: 'DM', address: 1, dataType: 'Word'}] | used twice
      """)
  void refuses(String type, String params, String problem) {
    plc.assertRefusedOnSave(type, "{" + params + "}", problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      D100,           | DM 100, Word
      dm 00100,REAL   | DM 100 to 101, Real
      %W3.05,BOOL     | WR 3.05, Bit
      50.03,          | CIO 50.03, Bit
      EA_200,UDINT    | EM10 200 to 201, DWord
      H10,STRING[9]   | HR 10 to 14, String
      C7,             | TIM_CT_PV 32775, Word
      T7,Bool         | TIM_CT_FLAG 7, Bit
      TK3,            | TASK_STATUS 3, Word
      """)
  void understands(String cells, String meaning) {
    assertThat(row(cells).understoodAs()).isEqualTo(meaning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      50.1,       | bit 01 or bit 10
      W3.16,      | bitOffset
      D100,Bool   | needs a bit
      D100.2,Real | names a bit
      D100,INT    | unsigned
      D100,String | number of bytes
      E10_5,      | A to C
      DB5.DBD20,  | not an Omron address
      """)
  void reportsARow(String cells, String error) {
    assertThat(row(cells).error()).contains(error);
  }

  @Test
  void importsASpreadsheetAsItIsSaved() {
    byte[] file =
        "Kiln 1\r\n\r\nNAME\tData Type\tADDRESS\r\n温度\tReal\td100\r\n"
            .getBytes(StandardCharsets.UTF_16);
    PointList.Entry entry = plc.points(file).rows().get(0);
    assertThat(entry.error()).isNull();
    assertJson(
        requireNonNull(entry.function()).get("params"),
        "{dataPoints: [{name: '温度', memoryArea: 'DM', address: 100, dataType: 'Real', count: 1}]}");
  }

  private PointList.Entry row(String cells) {
    return plc.points(("name,address,type\nT," + cells).getBytes(StandardCharsets.UTF_8))
        .rows()
        .get(0);
  }
}
