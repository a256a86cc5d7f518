package io.millrace.connector.points;

import io.millrace.core.config.Problems;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names of a function's points, which are keys of its output. */
public final class PointNames {
  private PointNames() {}

  /** Reports each repeated name at its index of the list. */
  public static void checkUnique(List<String> names, Problems ofList) {
    Set<String> seen = new HashSet<>();
    for (int index = 0; index < names.size(); index++) {
      if (!seen.add(names.get(index))) {
        ofList.at(index).add("name", "'%s' is used twice".formatted(names.get(index)));
      }
    }
  }
}
