package io.millrace.nodes.http;

import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of a request's head. */
public record Header(String name, String value) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");

  /** These say where a request goes and where it ends, so only the client sets them. */
  private static final Set<String> RESERVED =
      Set.of("host", "content-length", "transfer-encoding", "connection", "upgrade");

  public static void checkName(String name, Problems problems) {
    if (!NAME.matcher(name).matches()) {
      problems.add("'%s' is not a header name".formatted(name));
    } else if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
      problems.add("the header %s is set by Millrace".formatted(name));
    }
  }

  /** Refuses a value that would start another header, and does not show it: it may be secret. */
  public static Header checked(String name, String value) {
    String stripped = value.strip();
    if (stripped.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
      throw new NodeFailure(
              ErrorCode.VALIDATION_ERROR,
              "The value of the header %s holds a line break or another control character"
                  .formatted(name))
          .certain();
    }
    return new Header(name, stripped);
  }

  /** The first list, less what the second sets anew, and then the second. */
  static List<Header> override(List<Header> first, List<Header> second) {
    return Stream.concat(
            first.stream()
                .filter(
                    one ->
                        second.stream().noneMatch(other -> other.name.equalsIgnoreCase(one.name))),
            second.stream())
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
