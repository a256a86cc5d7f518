package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host such as {@code mes.example.com}, or all below a domain as {@code *.example.com}. A scheme
 * or a port, where one is written, must match too.
 */
@ConfigValue(format = "host")
public record HostPattern(@Nullable String scheme, String host, @Nullable Integer port) {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:(https?)://)?((?:\\*\\.)?[a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");

  public static HostPattern fromJson(JsonNode json) {
    return parse(json.asText());
  }

  public static HostPattern parse(String text) {
    Matcher parts = SYNTAX.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'%s' is not a host such as mes.example.com, *.example.com or https://10.0.0.5:8443"
              .formatted(text));
    }
    return new HostPattern(
        parts.group(1),
        canonical(parts.group(2)),
        parts.group(3) == null ? null : Integer.valueOf(parts.group(3)));
  }

  public boolean matches(Url url) {
    return matchesHost(url.host())
        && (scheme == null || scheme.equals(url.scheme()))
        && (port == null || port == url.port());
  }

  boolean matchesHost(String name) {
    return host.startsWith("*.")
        ? canonical(name).endsWith(host.substring(1))
        : canonical(name).equals(host);
  }

  private static String canonical(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
  }
}
