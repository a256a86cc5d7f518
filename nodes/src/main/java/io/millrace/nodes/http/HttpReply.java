package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The other side's whole answer. */
public final class HttpReply {
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([\\w.:-]+)");

  private final Url url;
  private final int status;
  private final Map<String, String> headers;
  private final byte[] body;

  /** The headers go by their names in lower case. */
  HttpReply(Url url, int status, Map<String, String> headers, byte[] body) {
    this.url = url;
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  /** Where the answer came from, after any redirects. */
  Url url() {
    return url;
  }

  public int status() {
    return status;
  }

  public Map<String, String> headers() {
    return headers;
  }

  String header(String name) {
    return headers.getOrDefault(name, "");
  }

  public byte[] bytes() {
    return body;
  }

  /** The body as JSON where it is JSON, else as text. An empty body is null. */
  public JsonNode content() {
    String text = text();
    if (text.isEmpty()) {
      return Json.NULL;
    }
    // Small devices label JSON as anything; but a plain "007" or "1e5" is text.
    String start = text.stripLeading();
    if (header("content-type").toLowerCase(Locale.ROOT).contains("json")
        || start.startsWith("{")
        || start.startsWith("[")) {
      try {
        return Json.parse(text);
      } catch (MalformedJsonException notJson) {
        return TextNode.valueOf(text);
      }
    }
    return TextNode.valueOf(text);
  }

  /**
   * By its byte order mark, else its declared charset, else as UTF-8 or failing that Windows-1252.
   */
  String text() {
    String start = HexFormat.of().formatHex(body, 0, Math.min(3, body.length));
    if (start.equals("efbbbf")) {
      return new String(body, 3, body.length - 3, UTF_8);
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return new String(body, UTF_16);
    }
    Matcher declared = CHARSET.matcher(header("content-type"));
    try {
      Charset charset = declared.find() ? Charset.forName(declared.group(1)) : UTF_8;
      return charset.newDecoder().decode(ByteBuffer.wrap(body)).toString();
    } catch (CharacterCodingException mislabelled) {
      return new String(body, Charset.forName("windows-1252"));
    } catch (IllegalArgumentException unknownCharset) {
      return new String(body, UTF_8);
    }
  }

  /** 303 is how a server says that it took a write and where the result can be seen. */
  public boolean isSuccess() {
    return status / 100 == 2 || status == 303;
  }

  public ErrorCode errorCode() {
    return switch (status) {
      case 401 -> ErrorCode.AUTH_ERROR;
      case 403 -> ErrorCode.PERMISSION_ERROR;
      case 404 -> ErrorCode.NOT_FOUND;
      case 429 -> ErrorCode.RATE_LIMIT;
      case 502, 503, 504 -> ErrorCode.NETWORK_ERROR;
      default -> ErrorCode.EXECUTION_ERROR;
    };
  }

  /** A gateway that lost its server, or gave up on it, does not know what the server did. */
  boolean leavesDoubt() {
    return status == 502 || status == 504;
  }
}
