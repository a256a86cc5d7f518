package io.millrace.nodes.sql;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigValue;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One SQL statement with {@code :name} parameters.
 *
 * @param jdbcText the statement with a question mark for each parameter
 * @param parameters their names, in order, once for each use
 * @param onlyReads whether nothing in its words suggests a change
 */
@ConfigValue(format = "sql")
public record SqlStatement(
    String source, String jdbcText, List<String> parameters, boolean onlyReads) {
  private static final Set<String> READING =
      Set.of("select", "with", "values", "table", "show", "explain");
  private static final Set<String> CHANGING =
      Set.of(
          "insert",
          "update",
          "delete",
          "merge",
          "into",
          "create",
          "alter",
          "drop",
          "truncate",
          "grant",
          "revoke",
          "call",
          "exec",
          "execute",
          "commit",
          "nextval",
          "setval");

  /** These would end the node's own transaction, or stay behind on a pooled connection. */
  private static final Set<String> SESSION =
      Set.of("begin", "start", "commit", "end", "rollback", "abort", "set", "reset", "use");

  public static SqlStatement fromJson(JsonNode json) {
    String source = json.asText();
    if (source.contains("{{")) {
      throw new IllegalArgumentException(
          "must not hold a template; write :name, and give its value in parameters");
    }
    SqlScanner scanned = SqlScanner.scan(source);
    List<String> words = scanned.words();
    if (words.isEmpty()) {
      throw new IllegalArgumentException("must hold a statement");
    }
    if (SESSION.contains(words.get(0))) {
      throw new IllegalArgumentException(
          "must not start with %s: the node manages its own session and transaction"
              .formatted(words.get(0).toUpperCase(Locale.ROOT)));
    }
    boolean onlyReads =
        READING.contains(words.get(0)) && words.stream().noneMatch(CHANGING::contains);
    return new SqlStatement(source, scanned.jdbcText(), scanned.parameters(), onlyReads);
  }
}
