package io.millrace.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.kit.DeviceKit;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.kit.TestJson;
import io.millrace.files.local.LocalFolder;
import io.millrace.files.sftp.Sftp;
import io.millrace.files.smb.Smb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * What holds for every store. Each test has a base path of its own, and looks at the disk itself.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StoreContract {
  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "fetch",
          "fetch.file",
          "write",
          "write.file",
          "list",
          "list.directory",
          "move",
          "move.file",
          "delete",
          "delete.file");

  Path home;
  Path base;
  DeviceKit kit;

  abstract String type();

  abstract ObjectNode config() throws IOException;

  @BeforeEach
  void makeBase() throws IOException {
    base = Files.createTempDirectory(Files.createDirectories(home.resolve("share")), "base");
    kit = new DeviceKit(new LocalFolder(), new Smb(), new Sftp());
    connect("{}", true);
  }

  @AfterEach
  void disconnect() {
    kit.close();
  }

  @Test
  void listsWithoutDotsAndEachFileOnce() throws IOException {
    put("x.csv", "12");
    put("old/y.CSV", "1");
    JsonNode flat = call("list", "{}");
    assertThat(flat.path("count").asInt()).isEqualTo(2);
    assertThat(flat.findValuesAsText("isDir")).containsExactly("true", "false");
    assertThat(flat.findValuesAsText("size")).containsExactly("0", "2");
    assertThat(listed("{recursive: true, pattern: '*.csv'}")).containsExactly("x.csv", "old/y.CSV");
    assertThat(listed("{path: '/old', pattern: '^[xy]'}")).containsExactly("old/y.CSV");
    Files.setLastModifiedTime(
        base.resolve("old/y.CSV"), FileTime.from(Instant.parse("2020-01-02T03:04:05Z")));
    assertThat(
            call("list", "{recursive: true, pattern: '*.csv', minAgeSeconds: 3600}")
                .findValuesAsText("modified"))
        .containsExactly("2020-01-02T03:04:05Z");
    fails(
        ErrorCode.VALIDATION_ERROR,
        "discoveryLimit",
        () -> call("list", "{recursive: true, discoveryLimit: 2}"));
    fails(ErrorCode.NOT_FOUND, "'none' does not exist", () -> call("list", "{path: 'none'}"));
  }

  @Test
  void takesEachPathThatItGaveOut() throws IOException {
    put("in/lot [1] (a+b).csv", "one");
    String path = listed("{path: 'in'}").get(0);
    JsonNode fetched = call("fetch", "{fileName: '%s', outputFormat: 'text'}".formatted(path));
    assertThat(fetched.path("data").asText()).isEqualTo("one");
    JsonNode moved =
        call(
            "move",
            "{sourcePath: %s, destinationPath: 'done/2027/'}"
                .formatted(fetched.at("/metadata/filePath")));
    assertThat(onDisk()).containsExactly("done/2027/lot [1] (a+b).csv");
    call("delete", "{fileName: %s}".formatted(moved.path("destinationPath")));
    assertThat(onDisk()).isEmpty();
  }

  @Test
  void findsAFileByGlobRegexOrDepth() throws IOException {
    put("a/b/lot_12.csv", "deep");
    put("a/lot_x.csv", "near");
    assertThat(text("fileName: 'a/lot_*.csv', recursive: true")).isEqualTo("near");
    assertThat(text("fileName: 'a/^lot_\\\\d+\\\\.csv$', recursive: true")).isEqualTo("deep");
    assertThat(text("fileName: 'lot_12.csv', recursive: true")).isEqualTo("deep");
    fails(ErrorCode.NOT_FOUND, "does not exist", () -> text("fileName: 'lot_12.csv'"));
    fails(ErrorCode.NOT_FOUND, "no file that matches", () -> text("fileName: '*.csv'"));
    fails(ErrorCode.VALIDATION_ERROR, "not a regular expression", () -> text("fileName: '^('"));
  }

  @Test
  void takesTheMarkOffTextAndLeavesItInBytes() throws IOException {
    put("lots.csv", "\uFEFFlot,qty\r\nA1,5\r\n");
    assertThat(text("fileName: 'lots.csv'")).startsWith("lot");
    JsonNode fetched = call("fetch", "{fileName: 'lots.csv'}");
    assertThat(fetched.at("/metadata/encodingHint").asText()).isEqualTo("utf-8-bom");
    assertThat(Base64.getDecoder().decode(fetched.path("data").asText())).hasSize(18);
  }

  @Test
  void copiesBytesUnchangedWithinTheSizeLimit() throws IOException {
    byte[] bytes = new byte[2 * 1024 * 1024];
    new Random(1).nextBytes(bytes);
    Files.write(base.resolve("a.bin"), bytes);
    String params = "{fileName: 'b.bin', inputFormat: 'base64', maxFileSizeMB: %d, data: %s}";
    JsonNode data = call("fetch", "{fileName: 'a.bin', maxFileSizeMB: 2}").path("data");
    fails(
        ErrorCode.VALIDATION_ERROR,
        "maxFileSizeMB",
        () -> call("write", params.formatted(1, data)));
    fails(
        ErrorCode.VALIDATION_ERROR,
        "maxFileSizeMB",
        () -> call("fetch", "{fileName: 'a.bin', maxFileSizeMB: 1}"));
    fails(ErrorCode.VALIDATION_ERROR, "is not text", () -> text("fileName: 'a.bin'"));
    call("write", params.formatted(2, data));
    assertThat(base.resolve("b.bin")).hasBinaryContent(bytes);
  }

  @Test
  void replacesAFileOnlyWhenTold() throws IOException {
    fails(
        ErrorCode.NOT_FOUND,
        "createFile",
        () -> call("write", "{fileName: 'out/b.csv', data: 'x', createFile: false}"));
    call("write", "{fileName: '/out/b.csv', data: 'first'}");
    String beside = call("write", "{fileName: 'out/b.csv', data: ''}").path("filePath").asText();
    assertThat(beside).matches("out/b_\\d{8}T\\d{9}Z\\.csv");
    assertThat(base.resolve("out/b.csv")).hasContent("first");
    assertThat(
            call("write", "{fileName: 'out/b.csv', data: 'new', overwriteExisting: true}")
                .path("created")
                .asBoolean())
        .isFalse();
    assertThat(base.resolve("out/b.csv")).hasContent("new");
    assertThat(onDisk()).containsExactlyInAnyOrder("out/b.csv", beside);
    String move = "{sourcePath: 'out/b.csv', destinationPath: '%s', overwrite: %s}";
    fails(
        ErrorCode.EXECUTION_ERROR,
        "already exists",
        () -> call("move", move.formatted(beside, false)));
    call("move", move.formatted(beside, true));
    assertThat(base.resolve(beside)).hasContent("new");
  }

  @Test
  void appendsInTheFilesOwnEncoding() throws IOException {
    call(
        "write",
        "{fileName: 'log', data: 'ä', appendToFile: true, appendNewline: true, encoding: 'utf-16le'}");
    call("write", "{fileName: 'log', data: 'ö', appendToFile: true}");
    assertThat(base.resolve("log")).hasBinaryContent("\uFEFFä\nö".getBytes(UTF_16LE));
    Files.writeString(base.resolve("ansi"), "ä\n".repeat(40_000), ISO_8859_1);
    call("write", "{fileName: 'ansi', data: 'ö', appendToFile: true}");
    fails(
        ErrorCode.VALIDATION_ERROR,
        "holds 'ř'",
        () -> call("write", "{fileName: 'ansi', data: 'ař', appendToFile: true}"));
    assertThat(Files.readString(base.resolve("ansi"), ISO_8859_1)).hasSize(80_001).endsWith("ä\nö");
  }

  @Test
  void canRepeatAMoveAndADelete() throws IOException {
    put("a", "1");
    assertThat(call("move", "{sourcePath: 'a', destinationPath: 'd/b'}").has("alreadyDone"))
        .isFalse();
    assertThat(call("move", "{sourcePath: 'a', destinationPath: 'd/b'}").has("alreadyDone"))
        .isTrue();
    assertThat(call("delete", "{fileName: 'a'}").has("alreadyDone")).isTrue();
    fails(
        ErrorCode.NOT_FOUND,
        "'a' does not exist",
        () -> call("move", "{sourcePath: 'a', destinationPath: 'c'}"));
    fails(ErrorCode.VALIDATION_ERROR, "is a folder", () -> call("delete", "{fileName: 'd'}"));
    assertThat(onDisk()).containsExactly("d/b");
  }

  @Test
  void staysInsideTheBasePath() throws IOException {
    put("a", "1");
    for (String path : List.of("../x", "in/../../x", "..\\\\x", "/.. /x")) {
      everyUseOf(path)
          .forEach(use -> fails(ErrorCode.VALIDATION_ERROR, "inside the base path", use));
    }
  }

  @Test
  void followsNoLink() throws IOException {
    Path outside = Files.createTempDirectory(base.getParent(), "outside");
    Files.writeString(outside.resolve("x"), "private");
    Files.createSymbolicLink(base.resolve("folder"), base.relativize(outside));
    Files.createSymbolicLink(base.resolve("file"), base.relativize(outside.resolve("x")));
    put("a", "1");
    Stream.of("folder/x", "file")
        .flatMap(this::everyUseOf)
        .forEach(use -> fails(ErrorCode.PERMISSION_ERROR, "is a link", use));
    assertThat(listed("{recursive: true}")).containsExactly("a");
    assertThat(outside.resolve("x")).hasContent("private");
  }

  @Test
  void writesNothingOnAReadOnlyConnection() throws IOException {
    put("a", "1");
    connect("{}", false);
    fails(
        ErrorCode.PERMISSION_ERROR, "read-only", () -> call("write", "{fileName: 'b', data: 'x'}"));
    fails(
        ErrorCode.PERMISSION_ERROR,
        "read-only",
        () -> call("move", "{sourcePath: 'a', destinationPath: 'b'}"));
    fails(ErrorCode.PERMISSION_ERROR, "read-only", () -> call("delete", "{fileName: 'a'}"));
    assertThat(onDisk()).containsExactly("a");
  }

  @Test
  void namesABasePathThatIsMissing() throws IOException {
    assertThat(kit.probe("store").path("entries").asInt(-1)).isZero();
    connect("{basePath: '%s/none'}".formatted(config().path("basePath").asText()), true);
    fails(ErrorCode.NOT_FOUND, "basePath", () -> kit.probe("store"));
  }

  Stream<ThrowingCallable> everyUseOf(String path) {
    return Stream.of(
        () -> call("fetch", "{fileName: '%s'}".formatted(path)),
        () -> call("list", "{path: '%s'}".formatted(path)),
        () -> call("write", "{fileName: '%s', data: 'x', appendToFile: true}".formatted(path)),
        () -> call("delete", "{fileName: '%s'}".formatted(path)),
        () -> call("move", "{sourcePath: '%s', destinationPath: 'b'}".formatted(path)),
        () ->
            call(
                "move",
                "{sourcePath: 'a', destinationPath: '%s', overwrite: true}".formatted(path)));
  }

  void connect(String changes, boolean writable) throws IOException {
    ObjectNode document = Json.object().put("type", type()).put("writable", writable);
    document.set("config", config().setAll((ObjectNode) TestJson.json(changes)));
    ArrayNode functions = document.putArray("functions");
    FUNCTIONS.forEach(
        (id, name) -> functions.addObject().put("id", id).put("type", type() + "." + name));
    kit.save("store", document.toString());
  }

  JsonNode call(String function, String params) {
    return kit.call("store", function, TestJson.json(params).toString());
  }

  String text(String params) {
    return call("fetch", "{outputFormat: 'text', %s}".formatted(params)).path("data").asText();
  }

  List<String> listed(String params) {
    return call("list", params).path("files").findValuesAsText("path");
  }

  void put(String path, String content) throws IOException {
    Files.createDirectories(base.resolve(path).getParent());
    Files.writeString(base.resolve(path), content);
  }

  List<String> onDisk() throws IOException {
    try (Stream<Path> all = Files.walk(base)) {
      return all.filter(Files::isRegularFile)
          .map(file -> base.relativize(file).toString())
          .toList();
    }
  }

  static void fails(ErrorCode code, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            NodeFailure.class, failure -> assertThat(failure.code()).isEqualTo(code));
  }
}
