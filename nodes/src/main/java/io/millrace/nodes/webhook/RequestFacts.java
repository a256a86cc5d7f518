package io.millrace.nodes.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a run is told of its request, as {@code _webhook}. It is stored with the run and shown to
 * every viewer, so it is kept small, and whatever looks like a credential is left out.
 */
public final class RequestFacts {
  private static final int MOST_ENTRIES = 32;
  private static final int LONGEST_ENTRY = 500;
  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "auth|token|secret|pass|pwd|credential|sig(n|$)|hmac|session|cookie|csrf|xsrf|jwt|assertion|cert|key|oidc|ur[il]$",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern SECRET_VALUE =
      Pattern.compile("^(?i:bearer|basic) |mr_[\\w-]{43}|eyJ[\\w-]+\\.[\\w-]+\\.");

  private final ObjectNode facts = Json.object();

  public RequestFacts(String path, String address) {
    facts.put("path", path).put("address", address);
  }

  /** Other headers describe the transport, or are of no use without a credential in them. */
  public static boolean keepsHeader(String name) {
    return name.regionMatches(true, 0, "x-", 0, 2)
        || name.equalsIgnoreCase("user-agent")
        || name.equalsIgnoreCase("content-type");
  }

  public void user(String name) {
    facts.put("user", name);
  }

  public void header(String name, String value) {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (lowerCase.startsWith("x-")) {
      addUnlessSecret("headers", lowerCase, value);
    } else if (keepsHeader(name)) {
      add("headers", lowerCase, value);
    }
  }

  /** Takes the query as it stands in the URL. Of a name that is repeated, the last value counts. */
  public void query(String encoded) {
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!parts[0].isEmpty()) {
        addUnlessSecret("query", decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "");
      }
    }
  }

  /** The template roots that the run gains. */
  public JsonNode roots() {
    return Json.object().set("_webhook", facts);
  }

  private void addUnlessSecret(String group, String name, String value) {
    if (!SECRET_NAME.matcher(name).find() && !SECRET_VALUE.matcher(value).find()) {
      add(group, name, value);
    }
  }

  private void add(String group, String name, String value) {
    if (name.length() + value.length() <= LONGEST_ENTRY
        && facts.path(group).size() < MOST_ENTRIES) {
      facts.withObjectProperty(group).put(name, value);
    }
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return text;
    }
  }
}
