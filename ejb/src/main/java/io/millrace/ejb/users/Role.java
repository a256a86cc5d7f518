package io.millrace.ejb.users;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user may do, from least to most. */
public enum Role {
  VIEWER,
  OPERATOR,
  EDITOR,
  ADMIN;

  /** As the API and the database spell it. */
  @JsonValue
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Role ofKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  public Role atMost(Role limit) {
    return includes(limit) ? limit : this;
  }

  /** The keys of this role and each below it. */
  public Set<String> includedKeys() {
    return Stream.of(values()).filter(this::includes).map(Role::key).collect(Collectors.toSet());
  }
}
