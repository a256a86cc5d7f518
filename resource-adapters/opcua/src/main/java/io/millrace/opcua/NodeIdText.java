package io.millrace.opcua;

import io.millrace.connector.codec.Values;
import io.millrace.core.config.Problems;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;

/** Node ids as people write them. */
final class NodeIdText {
  private static final Pattern FORM =
      Pattern.compile("(?is)(?:(ns|nsu)\\s*=\\s*([^;]+?)\\s*;\\s*)?([isgb])\\s*=(.+)");

  private NodeIdText() {}

  /** Throws {@link IllegalArgumentException} with the reason. */
  static ExpandedNodeId parse(String text) {
    String fault =
        "must be a node id such as ns=2;s=Oven.Temperature or i=2258, but is '%s'".formatted(text);
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(fault);
    }
    String namespace =
        parts.group(1) == null
            ? ""
            : parts.group(1).toLowerCase(Locale.ROOT) + "=" + parts.group(2) + ";";
    try {
      return ExpandedNodeId.parse(
          namespace + parts.group(3).toLowerCase(Locale.ROOT) + "=" + parts.group(4));
    } catch (RuntimeException malformed) {
      throw new IllegalArgumentException(fault, malformed);
    }
  }

  static void check(Problems problems, String field, List<String> nodeIds) {
    nodeIds.forEach(nodeId -> Values.check(problems, field, () -> parse(nodeId)));
  }
}
