package io.millrace.modbus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.connector.points.PointList;
import java.nio.charset.Charset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointListTest {
  private final Plant plant = new Plant("{host: '127.0.0.1'}");

  @AfterEach
  void stop() {
    plant.close();
  }

  private PointList read(byte[] file) {
    return PointList.read(file, null, plant.kit.connections().require("plc"));
  }

  private PointList read(String text) {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      40001,,         | holding register 0, uint16
      400101,REAL,    | holding registers 100 to 101, float32
      30010,int16,    | input register 9, int16
      00001,,         | coil 0
      10003,BOOL,     | discrete input 2
      4x12,,          | holding register 11, uint16
      %MW100.3,,      | holding register 100, bits, bit 3
      hr 7,DINT,      | holding registers 7 to 8, int32
      100,,Holding    | holding register 100, uint16
      0x10,,coils     | coil 16
      10000,,holding  | holding register 10000, uint16
      """)
  void understands(String cells, String meaning) {
    assertThat(read("name,address,type,table\nT," + cells).rows().get(0).understoodAs())
        .isEqualTo(meaning);
  }

  @Test
  void namesEachBadRowAndKeepsTheGood() {
    plant.function("Set", "write.singleCoil", "{address: 0}");
    PointList list =
        read(
            """
            name,address,type,scale,colour
            A,40001,,,red
            B,100,,

            C,40000,,
            D,40002,quad,
            A,40003,,
            E,465536,float,
            F,40004,,"1,000"
            G,40005,,0,1,red
            Set,40006,,
            """);
    assertThat(list.ignoredColumns()).containsExactly("colour");
    assertThat(list.rows().get(0).error()).isNull();
    assertThatThrownBy(list::functions)
        .hasMessageContainingAll(
            "row 3: '100' is not an address that says its table",
            "row 5: '40000' does not exist",
            "row 6: 'quad' is not a known data type",
            "row 7: row 2 has the id 'A' too",
            "row 8: params.quantity: reaches address 65536",
            "row 9: scale '1,000' could be",
            "row 10: it has more cells",
            "row 11: 'Set' is a write function");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "windows-1252", "UTF-8"})
  void readsASpreadsheetsFileLikeACleanOne(String encoding) {
    String saved =
        "Points of line 3;;;\r\n;;;\r\n TAG NAME;Address;Data Type;Scale\r\nÖl\u00A0°C ;40001;INT;0,1\r\n;;;\r\n";
    assertThat(read(saved.getBytes(Charset.forName(encoding))).functions())
        .isEqualTo(read("name,address,dataType,scale\nÖl °C,40001,int16,0.1\n").functions());
  }

  @Test
  void saysWhyAFileIsNoPointList() {
    assertThatThrownBy(() -> read("")).hasMessageContaining("empty");
    assertThatThrownBy(() -> read("a,b\n1,2"))
        .hasMessageContaining("needs the columns 'name' and 'address'");
    assertThatThrownBy(() -> read("PK\003\004")).hasMessageContaining("save its sheet as CSV");
  }
}
