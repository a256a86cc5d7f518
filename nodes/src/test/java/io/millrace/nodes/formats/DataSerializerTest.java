package io.millrace.nodes.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataSerializerTest {
  @Test
  void quotesCellsAndTakesColumnsFromAllRows() {
    assertThat(
            text(
                "{delimiter: ';', decimalSeparator: ','}",
                "[{a: 'x;\"y', b: 1.50}, {a: 'v1.2', c: [1]}]"))
        .isEqualTo("a;b;c\r\n\"x;\"\"y\";1,50;\r\nv1.2;;[1]\r\n");
    assertThat(text("{columns: ['b', 'a'], includeHeader: false}", "{data: {a: 1, b: 2, c: 3}}"))
        .isEqualTo("2,1\r\n");
    assertThat(text("{columns: ['a']}", "{data: []}")).isEqualTo("a\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1"})
  void keepsFormulasTextInCellsAndHeader(String formula) {
    assertThat(text("{}", List.of(Map.of(formula, formula))))
        .isEqualTo("'%s\r\n".formatted(formula).repeat(2));
  }

  @Test
  void leavesSignedNumbersAlone() {
    assertThat(text("{}", "[{a: -1, b: '-1.5'}]")).isEqualTo("a,b\r\n-1,-1.5\r\n");
  }

  @Test
  void writesXmlThatReadsBack() {
    String xml = text("{format: 'xml'}", "[{'@id': '\"1', 'net kg': '</row>&', tag: ['a', 'b']}]");
    assertThat(xml)
        .endsWith(
            "<rows><row id=\"&#34;1\"><net_x0020_kg>&lt;/row&gt;&amp;</net_x0020_kg><tag>a</tag><tag>b</tag></row></rows>\n");
    assertThat(DocumentRows.ofXml(xml, null).at("/0/net_x0020_kg").asText()).isEqualTo("</row>&");
    NodeKit.of(new DataSerializer())
        .config("{format: 'xml'}")
        .run(Map.of("a", "\u0001"))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "control characters");
  }

  @Test
  void writesJsonAndRefusesWhatIsNoRow() {
    assertThat(text("{format: 'json', columns: ['a']}", "{data: [{a: 1, b: 2}]}"))
        .isEqualTo("[{\"a\":1}]");
    NodeKit.of(new DataSerializer())
        .run("[{a: 1}, 2]")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "row 2");
  }

  private static String text(String config, Object input) {
    return NodeKit.of(new DataSerializer())
        .config(config)
        .run(input)
        .output()
        .path("data")
        .elements()
        .next()
        .asText();
  }
}
