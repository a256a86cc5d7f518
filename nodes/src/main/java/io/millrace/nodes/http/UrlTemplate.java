package io.millrace.nodes.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An address with templates in it. A value fills the place where it stands, and cannot add a path
 * segment or a query parameter. Only a template at the very start may give a server and a path.
 */
@ConfigValue(format = "template")
public final class UrlTemplate {
  private static final Pattern BEFORE_PATH = Pattern.compile("[^/?#]*(//[^/?#]*)?");
  private static final Pattern HOST_TEXT = Pattern.compile("[A-Za-z0-9_.:\\[\\]-]*");
  private static final Pattern VANISHING_SEGMENT = Pattern.compile("(?i)(\\.|%2e){0,2}");

  private final Template template;
  private final boolean whole;
  private final @Nullable Url constant;

  private UrlTemplate(Template template) {
    List<String> literals = template.literals();
    this.template = template;
    this.whole = literals.equals(List.of("", ""));
    this.constant = literals.size() == 1 ? Url.parse(literals.get(0)) : null;
    if (!literals.get(0).isEmpty()) {
      Url.parse(String.join("1", literals));
    }
  }

  public static UrlTemplate fromJson(JsonNode json) {
    return new UrlTemplate(Template.parse(json.asText().strip()));
  }

  Url resolve(Scope scope) {
    if (constant != null) {
      return constant;
    }
    try {
      return Url.parse(whole ? template.text(scope) : fill(scope));
    } catch (IllegalArgumentException wrong) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR, "Once filled in, 'url' " + wrong.getMessage());
    }
  }

  private String fill(Scope scope) {
    StringBuilder url = new StringBuilder();
    List<Integer> inPath = new ArrayList<>();
    template.walk(scope, url::append, value -> append(url, Json.text(value), inPath));
    String path = url.toString().split("[?#]", 2)[0] + "/";
    for (int at : inPath) {
      String segment = path.substring(path.lastIndexOf('/', at - 1) + 1, path.indexOf('/', at));
      // DELETE /orders/{{id}} must not become DELETE /orders/ because the id is missing.
      if (VANISHING_SEGMENT.matcher(segment).matches()) {
        throw new IllegalArgumentException(
            "has a path segment that is %s"
                .formatted(segment.isEmpty() ? "empty" : "'" + segment + "'"));
      }
    }
    return url.toString();
  }

  private static void append(StringBuilder url, String value, List<Integer> inPath) {
    if (url.isEmpty()) {
      if (value.contains("?") || value.contains("#")) {
        throw new IllegalArgumentException("must not start with a value that holds ? or #");
      }
      url.append(value.replaceFirst("/$", ""));
    } else if (BEFORE_PATH.matcher(url).matches()) {
      if (!HOST_TEXT.matcher(value).matches()) {
        throw new IllegalArgumentException(
            "has %s where a host or port belongs".formatted(Json.preview(TextNode.valueOf(value))));
      }
      url.append(value);
    } else {
      if (url.indexOf("?") < 0 && url.indexOf("#") < 0) {
        inPath.add(url.length());
      }
      url.append(Url.encode(value));
    }
  }
}
