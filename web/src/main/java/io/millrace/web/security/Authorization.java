package io.millrace.web.security;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.config.Secret;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads the header {@code Authorization}. */
public final class Authorization {
  /** A name and password as they were typed. */
  record Basic(String name, Secret password) {}

  private Authorization() {}

  public static @Nullable String bearerToken(HttpServletRequest request) {
    return after("Bearer ", request);
  }

  static @Nullable Basic basic(HttpServletRequest request) {
    String encoded = after("Basic ", request);
    if (encoded == null) {
      return null;
    }
    try {
      String[] parts = text(Base64.getDecoder().decode(encoded)).split(":", 2);
      return parts.length == 2 ? new Basic(parts[0], new Secret(parts[1])) : null;
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  /** Most clients send UTF-8, but some, such as Python's requests, send Latin-1. */
  private static String text(byte[] bytes) {
    String unicode = new String(bytes, UTF_8);
    return unicode.indexOf('\uFFFD') < 0 ? unicode : new String(bytes, ISO_8859_1);
  }

  private static @Nullable String after(String scheme, HttpServletRequest request) {
    String header = request.getHeader("Authorization");
    return header != null && header.regionMatches(true, 0, scheme, 0, scheme.length())
        ? header.substring(scheme.length()).strip()
        : null;
  }
}
