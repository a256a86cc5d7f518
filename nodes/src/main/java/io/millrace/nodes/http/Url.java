package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An absolute HTTP or HTTPS address. It is parsed once, so that the host which is checked is the
 * host which is called.
 *
 * @param path percent-encoded, and never empty
 * @param query percent-encoded, without its question mark
 */
@ConfigValue(format = "uri")
public record Url(String scheme, String host, int port, String path, String query) {
  private static final Pattern SYNTAX =
      Pattern.compile("(?is)(https?)://([^/?#]*)([^?#]*)(?:\\?([^#]*))?(?:#.*)?");
  private static final Pattern AUTHORITY =
      Pattern.compile("([a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?");

  /** What people leave unencoded in an address, though it may not be sent so. */
  private static final Pattern UNSENDABLE =
      Pattern.compile("[^A-Za-z0-9._~!$&'()*+,;=:@/?%-]+|%(?![0-9A-Fa-f]{2})");

  public static Url fromJson(JsonNode json) {
    return parse(json.asText());
  }

  /** Throws {@link IllegalArgumentException} with what the address lacks. */
  public static Url parse(String text) {
    Matcher parts = SYNTAX.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException("must start with http:// or https://");
    }
    if (parts.group(2).contains("@")) {
      throw new IllegalArgumentException("must not hold a user name or password; use a credential");
    }
    String scheme = parts.group(1).toLowerCase(Locale.ROOT);
    Matcher authority = AUTHORITY.matcher(parts.group(2).toLowerCase(Locale.ROOT));
    if (!authority.matches()) {
      throw new IllegalArgumentException(
          "must name a host, which '%s' is not".formatted(parts.group(2)));
    }
    int port =
        authority.group(2) == null ? defaultPort(scheme) : Integer.parseInt(authority.group(2));
    if (port < 1 || port > 65535) {
      throw new IllegalArgumentException("must have a port from 1 to 65535");
    }
    return new Url(
        scheme,
        authority.group(1),
        port,
        parts.group(3).isEmpty() ? "/" : sendable(parts.group(3)),
        sendable(requireNonNullElse(parts.group(4), "")));
  }

  /** Text as one path segment, or one name or value of a query. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
  }

  /** Where a link in a reply from this address leads. */
  Url resolve(String link) {
    String target = link.strip().replaceFirst("(?s)#.*", "");
    if (target.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:.*")) {
      return parse(target);
    }
    if (target.startsWith("//")) {
      return parse(scheme + ":" + target);
    }
    if (target.isEmpty() || target.startsWith("?")) {
      return parse(origin() + path + target);
    }
    return parse(
        origin()
            + URI.create("http://host" + path)
                .resolve(sendable(target))
                .toString()
                .substring("http://host".length()));
  }

  Url plus(String name, String value) {
    String pair = encode(name) + "=" + encode(value);
    return new Url(scheme, host, port, path, query.isEmpty() ? pair : query + "&" + pair);
  }

  /** With this value in place of any that the parameter had. */
  public Url with(String name, String value) {
    String others =
        Stream.of(query.split("&"))
            .filter(pair -> !pair.split("=", 2)[0].equals(encode(name)))
            .collect(Collectors.joining("&"));
    return new Url(scheme, host, port, path, others).plus(name, value);
  }

  /** The same server, also where it has moved from plain HTTP to HTTPS on the standard ports. */
  boolean isSameServerAs(Url earlier) {
    boolean upgraded = earlier.port == 80 && port == 443 && scheme.equals("https");
    return origin().equals(earlier.origin()) || (host.equals(earlier.host) && upgraded);
  }

  public String origin() {
    return scheme + "://" + host + (port == defaultPort(scheme) ? "" : ":" + port);
  }

  String pathAndQuery() {
    return query.isEmpty() ? path : path + "?" + query;
  }

  @Override
  public String toString() {
    return origin() + pathAndQuery();
  }

  private static int defaultPort(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  private static String sendable(String text) {
    return UNSENDABLE.matcher(text).replaceAll(match -> encode(match.group()));
  }
}
