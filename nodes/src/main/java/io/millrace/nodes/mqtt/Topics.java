package io.millrace.nodes.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.config.Problems;

/** MQTT's rules for topic names and filters. */
public final class Topics {
  private static final int LONGEST_BYTES = 65_535;

  private Topics() {}

  public static void checkName(String topic, Problems problems) {
    checkText(topic, problems);
    if (hasWildcard(topic)) {
      problems.add("must not contain + or #");
    }
  }

  /** For what becomes one level of a topic. */
  public static void checkLevel(String level, Problems problems) {
    checkText(level, problems);
    if (hasWildcard(level) || level.contains("/")) {
      problems.add("must not contain /, + or #");
    }
  }

  static void checkFilter(String filter, Problems problems) {
    checkText(filter, problems);
    String[] levels = filter.split("/", -1);
    for (int index = 0; index < levels.length; index++) {
      String level = levels[index];
      if (hasWildcard(level)
          && !level.equals("+")
          && !(level.equals("#") && index == levels.length - 1)) {
        problems.add("may have + only as a whole level, and # only as the whole last level");
        return;
      }
    }
  }

  /** Also for a shared subscription, whose filter starts with {@code $share/group/}. */
  public static boolean matches(String filter, String topic) {
    String[] wanted = filter.replaceFirst("^\\$share/[^/]+/", "").split("/", -1);
    String[] found = topic.split("/", -1);
    for (int index = 0; index < wanted.length; index++) {
      if (wanted[index].equals("#")) {
        return true;
      }
      if (index == found.length
          || !(wanted[index].equals("+") || wanted[index].equals(found[index]))) {
        return false;
      }
    }
    return wanted.length == found.length;
  }

  /** A broker answers such text by closing the link, which all runs share. */
  public static void checkText(String text, Problems problems) {
    if (text.isBlank()) {
      problems.add("must not be empty");
    } else if (text.getBytes(UTF_8).length > LONGEST_BYTES) {
      problems.add("must not be longer than " + LONGEST_BYTES + " bytes");
    } else if (text.codePoints().anyMatch(Topics::isUnsendable)) {
      problems.add("must not contain line breaks, control characters or invalid Unicode");
    }
  }

  private static boolean isUnsendable(int point) {
    return Character.isISOControl(point)
        || Character.getType(point) == Character.SURROGATE
        || (point >= 0xFDD0 && point <= 0xFDEF)
        || (point & 0xFFFE) == 0xFFFE;
  }

  private static boolean hasWildcard(String text) {
    return text.contains("+") || text.contains("#");
  }
}
