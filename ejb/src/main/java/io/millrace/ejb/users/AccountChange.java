package io.millrace.ejb.users;

import io.millrace.core.config.Checked;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import org.jspecify.annotations.Nullable;

/** What is to change in a user. What is null stays as it is. */
public record AccountChange(
    @Nullable Role role, @Nullable Secret password, @Nullable Boolean disabled) implements Checked {
  private static final int SHORTEST_PASSWORD = 10;
  private static final int LONGEST_PASSWORD = 1000;

  @Override
  public void check(Problems problems) {
    if (password != null) {
      int length = password.reveal().length();
      if (length < SHORTEST_PASSWORD || length > LONGEST_PASSWORD) {
        problems.add(
            "password",
            "must have %d to %d characters".formatted(SHORTEST_PASSWORD, LONGEST_PASSWORD));
      }
    }
  }
}
