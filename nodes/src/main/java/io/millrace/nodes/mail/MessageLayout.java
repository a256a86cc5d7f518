package io.millrace.nodes.mail;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frame for messages. {@code {{content}}} marks where a node's own text or HTML goes. */
public record MessageLayout(
    @Doc("The name to show.") @Nullable String name,
    @Doc("The subject, where the node has none.") @Nullable Template subject,
    @Doc("The frame for plain text.") @Nullable Frame text,
    @Doc("The frame for HTML. Values in it are escaped.") @Nullable Frame html)
    implements Checked {

  @Override
  public void check(Problems problems) {
    if (text == null && html == null) {
      problems.add("html", "is required where there is no text");
    }
  }

  /** The templates before, between and after the places for the content. */
  @ConfigValue(format = "template")
  public record Frame(List<Template> pieces) {
    public static Frame fromJson(JsonNode json) {
      return new Frame(
          Stream.of(json.asText().split("\\{\\{\\s*content\\s*}}", -1))
              .map(Template::parse)
              .toList());
    }

    boolean takesContent() {
      return pieces.size() > 1;
    }

    /** The content is put in after the pieces are filled, so nothing in it is evaluated. */
    String around(String content, Scope scope, UnaryOperator<String> escape) {
      return pieces.stream()
          .map(piece -> piece.text(scope, escape))
          .collect(Collectors.joining(content));
    }
  }
}
