package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.table.DecodedText;
import io.millrace.core.table.Encoding;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

@FunctionType(id = "*.fetch.file", title = "Fetch file", node = "*.fetch", inputs = "fileName")
@Doc("Reads one file.")
record FetchFile(
    @Doc(
            "A path. Its last part may be a glob such as `lot_*.csv`, or a regular expression that begins with `^`.")
        @NotBlank
        String fileName,
    @Doc("Also looks for the name in the folders below.") @Default("false") boolean recursive,
    @Doc("How the content is given out.") @Default("base64") ContentFormat outputFormat,
    @Doc("For `text`, the file's encoding where it has no byte order mark.") @Default("auto")
        Encoding encoding,
    @Doc(SIZE_LIMIT) @Default("25") @Min(1) @Max(256) @Advanced int maxFileSizeMB,
    @Doc(DISCOVERY_LIMIT) @Default("10000") @Min(1) @Max(1_000_000) @Advanced int discoveryLimit,
    @Doc(TIMEOUT) @Default("60000") @Min(1) @Advanced int timeoutMs)
    implements FileOperation {

  @Override
  public void check(Problems problems) {
    FilePath.check(problems, "fileName", fileName.substring(0, regexStart()));
    NamePattern.check(problems, "fileName", fileName.substring(regexStart()));
  }

  @Override
  public JsonNode run(Tree tree, Call<Record> call) throws IOException {
    Entry file = discover(tree);
    FilePath path = file.path();
    FileOperation.requireFits(path, file.size(), maxFileSizeMB);
    byte[] bytes = tree.read(path, maxFileSizeMB * MEGABYTE + 1);
    FileOperation.requireFits(path, bytes.length, maxFileSizeMB);
    ObjectNode metadata =
        Json.object()
            .put("fileName", path.name())
            .put("filePath", path.toString())
            .put("fileType", path.extension().toLowerCase(Locale.ROOT))
            .put("sizeBytes", bytes.length)
            .put("lastModified", file.modifiedText())
            .put("discoveryPattern", fileName)
            .put("outputFormat", outputFormat.name().toLowerCase(Locale.ROOT));
    Charset marked = DecodedText.markedIn(bytes);
    if (marked != null) {
      metadata.put("encodingHint", Encoding.nameOf(marked) + "-bom");
    }
    String content =
        outputFormat == ContentFormat.TEXT
            ? text(path, bytes, metadata)
            : Base64.getEncoder().encodeToString(bytes);
    return Json.object().put("data", content).set("metadata", metadata);
  }

  /** Where the regular expression begins, whose backslashes separate nothing; else the end. */
  private int regexStart() {
    int start = ("/" + fileName).indexOf("/^");
    return start < 0 ? fileName.length() : start;
  }

  /** A file of just that name wins, so that each listed path fetches the file that was listed. */
  private Entry discover(Tree tree) throws IOException {
    FilePath written = FilePath.parse(fileName.substring(0, regexStart()));
    String regex = fileName.substring(regexStart());
    FilePath folder = regex.isEmpty() ? written.parent() : written;
    String name = regex.isEmpty() ? written.name() : regex;
    if (NamePattern.isPlain(name)) {
      Entry exact = tree.findFile(written);
      if (exact != null) {
        return exact;
      }
      if (!recursive) {
        throw Refusals.missing(written);
      }
    }
    List<Entry> files =
        tree.walk(folder, recursive, discoveryLimit).stream()
            .filter(entry -> !entry.isFolder())
            .toList();
    return files.stream()
        .filter(entry -> entry.path().name().equals(name))
        .findFirst()
        .or(() -> files.stream().filter(new NamePattern(name)::matches).findFirst())
        .orElseThrow(
            () ->
                Refusals.of(
                    ErrorCode.NOT_FOUND,
                    folder,
                    "holds no file that matches '%s'".formatted(name)));
  }

  private String text(FilePath path, byte[] bytes, ObjectNode metadata) {
    try {
      DecodedText decoded = DecodedText.of(bytes, encoding.charset());
      if (decoded.text().indexOf('\0') >= 0) {
        throw Refusals.of(
            ErrorCode.VALIDATION_ERROR, path, "is not text; fetch it with outputFormat base64");
      }
      metadata
          .put("encoding", Encoding.nameOf(decoded.charset()))
          .put("encodingAssumed", decoded.assumed());
      return decoded.text();
    } catch (IllegalArgumentException undecodable) {
      throw Refusals.of(
          ErrorCode.VALIDATION_ERROR, path, "cannot be read as text: " + undecodable.getMessage());
    }
  }
}
