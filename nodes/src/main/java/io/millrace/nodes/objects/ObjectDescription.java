package io.millrace.nodes.objects;

import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Size;
import java.util.List;

/** What an object is, as against how it is doing. Workflows select objects by these. */
public record ObjectDescription(
    @Default("") String name,
    @Default("") String type,
    @Default("") String domain,
    @Size(max = 100) List<String> tags)
    implements Checked {

  /** The type of the objects that are found as zones by their tags. */
  public static final String ZONE_TYPE = "gps_zone";

  private static final int LONGEST_NAME = 200;

  public ObjectDescription {
    tags = tags.stream().distinct().toList();
  }

  @Override
  public void check(Problems problems) {
    checkName(name, problems.in("name"));
    checkName(type, problems.in("type"));
    checkName(domain, problems.in("domain"));
    checkNames(tags, problems.in("tags"));
  }

  /** Checks ids, types, domains or tags, none of which may be blank. */
  public static void checkNames(List<String> names, Problems problems) {
    for (int index = 0; index < names.size(); index++) {
      checkRequiredName(names.get(index), problems.at(index));
    }
  }

  public static void checkRequiredName(String name, Problems problems) {
    if (name.isBlank()) {
      problems.add("must not be blank");
    } else {
      checkName(name, problems);
    }
  }

  /** Names are stored and searched as plain text, which cannot hold every character. */
  public static void checkName(String name, Problems problems) {
    if (name.length() > LONGEST_NAME) {
      problems.add("must have at most %d characters".formatted(LONGEST_NAME));
    }
    if (name.codePoints()
        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
      problems.add("must not hold control characters or broken Unicode");
    }
  }
}
