package io.millrace.nodes.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.table.DecodedText;
import io.millrace.core.table.Encoding;
import io.millrace.nodes.formats.FileExtractor.Format;
import io.millrace.nodes.formats.FileExtractor.InputFormat;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file in a payload, with what a Fetch node said about it. */
final class FileContent {
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w.-]+)");

  /** A comment or code fence in front must give an error about the document, and not odd CSV. */
  private static final String PREAMBLE = "(?:\\s*+(?://|/\\*|#|```).*+){0,20}+\\s*+";

  private static final Pattern JSON_START =
      Pattern.compile(PREAMBLE + "(\\{\\s*+[\"}]|\\[\\s*+([\\[{\"\\]]|-?\\d[\\d.]*+\\s*+[,\\]]))");
  private static final Pattern XML_START = Pattern.compile(PREAMBLE + "<[?!\\p{L}_]");

  private final String content;
  private final byte @Nullable [] bytes;
  private final String fileType;

  private FileContent(String content, byte @Nullable [] bytes, String fileType) {
    this.content = content;
    this.bytes = bytes;
    this.fileType = fileType;
  }

  static FileContent in(JsonNode input, FileExtractor.Config config) {
    List<String> path = config.inputField().segments();
    JsonNode holder = new FieldPath(path.subList(0, Math.max(0, path.size() - 1))).find(input);
    JsonNode value = config.inputField().find(input);
    if (value.path("data").isTextual()) {
      holder = value;
      value = value.path("data");
    }
    if (!value.isTextual()) {
      throw NodeFailure.wrongData(
          config.inputField().toString(),
          "a file's content as text or base64 (see inputField)",
          value);
    }
    String content = value.textValue();
    boolean isText =
        config.inputFormat() == InputFormat.TEXT
            || (config.inputFormat() == InputFormat.AUTO
                && holder.at("/metadata/outputFormat").asText().equals("text"));
    byte[] bytes = isText ? null : decoded(content, config.inputFormat() == InputFormat.BASE64);
    if ((bytes == null ? content.length() : bytes.length) > config.maxBytes()) {
      throw new IllegalArgumentException(
          "it is over the limit of %d MB that maxFileSizeMB sets"
              .formatted(config.maxFileSizeMB()));
    }
    return new FileContent(content, bytes, holder.at("/metadata/fileType").asText());
  }

  boolean isWorkbook() {
    String start = start(4);
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new IllegalArgumentException(
          "it is an old .xls workbook, or one with a password; save it as .xlsx without one");
    }
    return start.equals("PK\u0003\u0004");
  }

  byte[] bytes() {
    if (bytes == null) {
      throw new IllegalArgumentException("a workbook must come as base64");
    }
    return bytes;
  }

  String text(Encoding stated, ObjectNode metadata) {
    String text = content.startsWith("\uFEFF") ? content.substring(1) : content;
    if (bytes != null) {
      Matcher declared = XML_ENCODING.matcher(start(200));
      // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
      boolean byDeclaration =
          stated.charset() == null
              && declared.lookingAt()
              && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")
              && Charset.isSupported(declared.group(1));
      DecodedText decoded =
          DecodedText.of(
              bytes, byDeclaration ? Charset.forName(declared.group(1)) : stated.charset());
      metadata
          .put("encoding", Encoding.nameOf(decoded.charset()))
          .put("encodingAssumed", decoded.assumed());
      text = decoded.text();
    }
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException(
          "it holds zero bytes, so it is not text or not in this encoding; see encoding and inputFormat");
    }
    return text;
  }

  Format formatOf(String text) {
    if (fileType.equals("csv") || fileType.equals("tsv")) {
      return Format.CSV;
    }
    if (fileType.equals("json") || JSON_START.matcher(text).lookingAt()) {
      return Format.JSON;
    }
    return XML_START.matcher(text).lookingAt() ? Format.XML : Format.CSV;
  }

  private String start(int length) {
    return bytes == null ? "" : new String(bytes, 0, Math.min(length, bytes.length), ISO_8859_1);
  }

  /** A table has line ends or separators, which base64 has not. */
  private static byte @Nullable [] decoded(String content, boolean stated) {
    try {
      String packed = stated ? content.replaceAll("\\s", "") : content;
      return stated || packed.length() % 4 == 0 ? Base64.getDecoder().decode(packed) : null;
    } catch (IllegalArgumentException notBase64) {
      if (stated) {
        throw new IllegalArgumentException("it is not base64; see inputFormat", notBase64);
      }
      return null;
    }
  }
}
