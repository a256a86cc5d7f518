package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.table.Encoding;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;

@FunctionType(
    id = "*.write.file",
    title = "Write file",
    node = "*.write",
    access = Access.WRITE,
    inputs = {"fileName", "data"})
@Doc("Writes a whole file, which readers see all at once, or appends to one.")
record WriteFile(
    @Doc("The file's path. Missing folders are made.") @NotBlank String fileName,
    @Doc("The content. What is not text is written as JSON.") JsonNode data,
    @Doc("With `base64`, `data` stands for bytes, as Fetch gives them.") @Default("text")
        ContentFormat inputFormat,
    @Doc("Makes the file if it is not there; otherwise that is a failure.") @Default("true")
        boolean createFile,
    @Doc("Adds to the end of the file. An append is never repeated.") @Default("false")
        boolean appendToFile,
    @Doc("Ends the text with a line feed, unless it has one.") @Default("false")
        boolean appendNewline,
    @Doc("Replaces a file of that name; otherwise the new one gets the time added to its name.")
        @Default("false")
        boolean overwriteExisting,
    @Doc("`auto` is UTF-8, or for an append the file's own.") @Default("auto") Encoding encoding,
    @Doc(
            "Begins a new UTF-8 file with a byte order mark, which Excel needs. UTF-16 always has one.")
        @Default("false")
        @Advanced
        boolean byteOrderMark,
    @Doc(SIZE_LIMIT) @Default("25") @Min(1) @Max(256) @Advanced int maxFileSizeMB,
    @Doc(TIMEOUT) @Default("60000") @Min(1) @Advanced int timeoutMs)
    implements FileOperation {

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("'_'yyyyMMdd'T'HHmmssSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Override
  public void check(Problems problems) {
    FilePath.check(problems, "fileName", fileName);
    Charset stated = encoding.charset();
    if (stated != null && !stated.canEncode()) {
      problems.add("encoding", "can only be read");
    }
  }

  @Override
  public JsonNode run(Tree tree, Call<Record> call) throws IOException {
    FilePath file = FilePath.parse(fileName);
    Entry old = tree.findFile(file);
    if (old == null && !createFile) {
      throw Refusals.of(ErrorCode.NOT_FOUND, file, "does not exist, and createFile is off");
    }
    long kept = appendToFile && old != null ? old.size() : 0;
    Charset charset =
        TextBytes.charset(encoding, kept == 0 ? new byte[0] : tree.read(file, TextBytes.SAMPLE));
    byte[] bytes = content(charset, kept == 0);
    FileOperation.requireFits(file, kept + bytes.length, maxFileSizeMB);
    tree.makeFolders(file.parent());
    boolean beside = old != null && !appendToFile && !overwriteExisting;
    FilePath target = beside ? stamped(tree, file) : file;
    if (appendToFile) {
      call.beginWrite(
          Json.object()
              .put("filePath", file.toString())
              .put("bytes", bytes.length)
              .put("sizeBefore", kept));
      tree.append(file, bytes);
    } else {
      tree.writeWhole(target, bytes, overwriteExisting);
    }
    return Json.object()
        .put("filePath", target.toString())
        .put("bytesWritten", bytes.length)
        .put("encoding", inputFormat == ContentFormat.BASE64 ? "binary" : Encoding.nameOf(charset))
        .put("created", old == null || beside)
        .put("appended", appendToFile)
        .put("duration", tree.elapsedMs());
  }

  private byte[] content(Charset charset, boolean beginsFile) {
    String text = Json.text(data);
    if (inputFormat == ContentFormat.BASE64) {
      try {
        return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
      } catch (IllegalArgumentException notBase64) {
        throw NodeFailure.wrongData("data", "base64", data);
      }
    }
    boolean marked =
        beginsFile && TextBytes.takesMark(charset, byteOrderMark) && !text.startsWith("\uFEFF");
    return TextBytes.encode(
        (marked ? "\uFEFF" : "") + text + (appendNewline && !text.endsWith("\n") ? "\n" : ""),
        charset);
  }

  private static FilePath stamped(Tree tree, FilePath file) throws IOException {
    String suffix = file.extension().isEmpty() ? "" : "." + file.extension();
    String stem = file.name().substring(0, file.name().length() - suffix.length());
    for (Instant time = Instant.now(); ; time = time.plusMillis(1)) {
      FilePath free = file.parent().child(stem + STAMP.format(time) + suffix);
      if (tree.find(free) == null) {
        return free;
      }
    }
  }
}
