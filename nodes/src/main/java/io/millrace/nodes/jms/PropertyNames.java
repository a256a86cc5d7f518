package io.millrace.nodes.jms;

import io.millrace.core.config.Problems;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;

/** What JMS allows as the name of a message's property. */
final class PropertyNames {
  private static final Set<String> SELECTOR_WORDS =
      Set.of("NULL", "TRUE", "FALSE", "NOT", "AND", "OR", "BETWEEN", "LIKE", "IN", "IS", "ESCAPE");

  private PropertyNames() {}

  static void checkForSending(Collection<String> names, Problems problems) {
    for (String name : names) {
      if (!name.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
        problems.add(name, "must be a name of letters, digits and _ that starts with no digit");
      } else if (SELECTOR_WORDS.contains(name.toUpperCase(Locale.ROOT))
          || (name.startsWith("JMS") && !name.matches("JMSXGroup(ID|Seq)|JMS_.+"))) {
        problems.add(name, "is a name that JMS reserves");
      }
    }
  }
}
