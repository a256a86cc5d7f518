package io.millrace.nodes.reference;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The little Markdown that the reference needs. */
final class Markdown {
  private Markdown() {}

  static String code(String text) {
    return text.contains("`") ? "`` " + text + " ``" : "`" + text + "`";
  }

  static String codes(Collection<String> texts) {
    return texts.stream().map(Markdown::code).collect(Collectors.joining(", "));
  }

  /** Keeps a {@code <name>} outside code from vanishing as an HTML tag. */
  static String prose(String text) {
    String[] pieces = text.strip().split("`", -1);
    for (int outside = 0; outside < pieces.length; outside += 2) {
      pieces[outside] = pieces[outside].replace("<", "&lt;");
    }
    return String.join("`", pieces);
  }

  static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|").replace('\n', ' '))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  static String json(String caption, String json) {
    return "%s\n\n```json\n%s\n```\n\n".formatted(caption, json.strip());
  }
}
