package io.millrace.nodes.formats;

import static io.millrace.core.kit.TestJson.json;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileExtractorTest {
  private static final String CLEAN = "part,name,kg\n00420,Größe,1.5\n10420,\"a,b\",1234.25\n";
  private static final String ROWS =
      "[{part: '00420', name: 'Größe', kg: 1.5}, {part: '10420', name: 'a,b', kg: 1234.25}]";

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void readsEachEncodingAlike(String charset, boolean marked) {
    NodeResult result =
        extract("{}", ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset)));
    assertRows(result, ROWS);
    assertThat(result.metadata().path("encodingAssumed").asBoolean())
        .isEqualTo(charset.startsWith("windows"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFpart;name;kg\r\n00420;Größe;1,5\r\n10420;a,b;1.234,25\r\n",
        "part\tname\tkg\r00420\tGröße\t1.5\r10420\ta,b\t1,234.25",
        "Lots of March\n\npart; name ;kg;\n\n=\"00420\";Größe;1,5;\n;;;\n10420;a,b;1 234,25;\n\n",
        "sep=|\npart|name|kg\n\"00420\"|Größe|1.5\n10420|a,b|1234.25\n"
      })
  void readsCsvAsPeopleSaveIt(String file) {
    assertRows(extract("{}", file), ROWS);
    assertRows(extract("{}", file.getBytes(UTF_8)), ROWS);
  }

  @Test
  void makesNumbersOnlyWhereNothingIsLost() {
    assertRows(
        extract(
            "{textColumns: ['t']}",
            "batch,id,tel,ip,code,t,n,e\n\"007\",1234567890123456,+49,192.168.100.200,1E5,5,-5,\n"),
        "[{batch: '007', id: '1234567890123456', tel: '+49', ip: '192.168.100.200', code: '1E5', t: '5', n: -5, e: ''}]");
    assertRows(extract("{detectNumbers: false}", "a,b\n1,2"), "[{a: '1', b: '2'}]");
  }

  @Test
  void asksWhereANumberReadsBothWays() {
    extract("{}", "lot;kg\nA;1.234\n")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'1.234' in row 2", "decimalSeparator");
    assertRows(extract("{decimalSeparator: ','}", "lot;kg\nA;1.234\n"), "[{lot: 'A', kg: 1234}]");
    assertRows(extract("{}", "mm;kg\n0,5;1,234\n"), "[{mm: 0.5, kg: 1.234}]");
    assertRows(extract("{}", "lot,kg\nA,1.234\n"), "[{lot: 'A', kg: 1.234}]");
  }

  @Test
  void losesNoCell() {
    assertRows(
        extract("{}", "a,a,\n1,2,x\n3\n4,5,y"),
        "[{a: 1, a_2: 2, column3: 'x'}, {a: 3, a_2: null, column3: ''}, {a: 4, a_2: 5, column3: 'y'}]");
    assertRows(extract("{headerRow: 0}", "a,1\n"), "[{column1: 'a', column2: 1}]");
    assertRows(extract("{headerRow: 2}", "by,me\na,b\n1,2"), "[{a: 1, b: 2}]");
    assertRows(extract("{}", ""), "[]");
    extract("{}", "a,b\n1,2\n1,2,5\n")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "row 3 has 3 cells");
    extract("{}", "a,b\n1,\"2\n").assertFailed(ErrorCode.VALIDATION_ERROR, "row 2 opens a quote");
  }

  /** The workbook was written by openpyxl. */
  @Test
  void readsAWorkbookAsItIsShown() throws IOException {
    byte[] file = Files.readAllBytes(Path.of("src/test/resources/formats/lots.xlsx"));
    assertRows(
        extract("{}", file),
        """
        [{lot: '007', due: '2027-03-15', serial: 46461, code: '00420', ok: true, at: '2027-03-15T06:30:00', '2027': 0.3},
         {lot: 'Größe', due: null, serial: -1.5, code: null, ok: false, at: '06:30:00', '2027': '30:00:00'}]""");
    assertThat(extract("{sheet: 'large'}", file).output().path("count").asInt()).isEqualTo(25_000);
    extract("{sheet: 'Large', maxFileSizeMB: 1}", file)
        .assertFailed(ErrorCode.VALIDATION_ERROR, "unpacks to more");
    extract("{sheet: 'Sums'}", file)
        .assertFailed(ErrorCode.VALIDATION_ERROR, "A2 has no saved value");
    extract("{sheet: 'None'}", file)
        .assertFailed(ErrorCode.VALIDATION_ERROR, "no sheet 'None'", "Lots");
    extract("{}", Arrays.copyOf(file, 2000))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "not a whole XLSX");
    extract("{}", HexFormat.of().parseHex("d0cf11e0a1b11ae1"))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "save it as .xlsx");
  }

  @Test
  void readsJsonAndXml() {
    assertRows(extract("{}", "[{\"a\": 1}]".getBytes(UTF_16LE)), "[{a: 1}]");
    assertRows(extract("{}", "{\"a\": 1}\r\n\r\n{\"a\": 2}\r\n"), "[{a: 1}, {a: 2}]");
    assertRows(extract("{recordPath: 'x.y'}", "{\"x\": {\"y\": [{\"a\": 1}]}}"), "[{a: 1}]");
    assertRows(
        extract(
            "{}",
            "<?xml version='1.0' encoding='ISO-8859-2'?><r><o id='01'><n><![CDATA[ř<]]></n></o></r>"
                .getBytes(Charset.forName("ISO-8859-2"))),
        "[{'@id': '01', n: 'ř<'}]");
    assertRows(
        extract("{recordPath: 'o'}", "<r><by>me</by><o><n>1</n></o><o><n>2</n></o></r>"),
        "[{n: '1'}, {n: '2'}]");
    extract("{}", "{\"a\": ").assertFailed(ErrorCode.VALIDATION_ERROR, "line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"// by the MES\n[{\"a\": 1}]", "```json\n{\"a\": 1}\n```", "```\n<r/>\n```"})
  void takesNoDocumentForCsv(String file) {
    extract("{}", file).assertFailed(ErrorCode.VALIDATION_ERROR, "line 1");
  }

  @Test
  void expandsNoEntity(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "private");
    for (String entity : List.of("'text'", "SYSTEM '%s'".formatted(other.toUri()))) {
      extract("{}", "<!DOCTYPE r [<!ENTITY e %s>]><r><o>&e;</o></r>".formatted(entity))
          .assertFailed(ErrorCode.VALIDATION_ERROR, "XML is wrong in line 1");
    }
  }

  @Test
  void findsTheContentOfAFetchOrNamesTheField() {
    NodeKit kit = NodeKit.of(new FileExtractor());
    assertThat(
            kit.run("{data: {data: 'name', metadata: {outputFormat: 'text'}}}")
                .output()
                .at("/metadata/columns"))
        .isEqualTo(json("['name']"));
    NodeKit.of(new FileExtractor())
        .run("{data: 5}")
        .assertFailed(ErrorCode.VALIDATION_ERROR, "inputField");
    NodeKit.of(new FileExtractor())
        .config("{encoding: 'ansi'}")
        .assertInvalid("encoding", "windows-1250");
  }

  private static NodeResult extract(String config, byte[] file) {
    return extract(config, Base64.getEncoder().encodeToString(file));
  }

  private static NodeResult extract(String config, String content) {
    return NodeKit.of(new FileExtractor()).config(config).run(Map.of("data", content));
  }

  private static void assertRows(NodeResult result, String expected) {
    assertThat(result.output().path("data").toString()).isEqualTo(json(expected).toString());
  }
}
