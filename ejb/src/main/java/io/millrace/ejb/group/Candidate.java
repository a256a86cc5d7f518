package io.millrace.ejb.group;

import java.util.Optional;

/**
 * An instance that wants to work on the database.
 *
 * @param grouped whether it is set up to work beside others
 * @param keyId names its secret key; empty outside a group
 */
public record Candidate(String name, boolean grouped, String keyId) {
  /** Why it cannot work beside a member, given what its own database sessions are called. */
  Optional<String> objectionTo(Member member, String ownSessions) {
    String other = "the instance '%s'".formatted(member.name());
    if (member.name().equals(name)) {
      return Optional.of(
          "another instance is called '%s'. Give each its own millrace.instance.name"
              .formatted(name));
    }
    if (!grouped || !member.grouped()) {
      return Optional.of(
          "%s uses this database, and %s not set up for a group. Stop it, or see docs/instances.md"
              .formatted(other, grouped ? "is" : "this one is"));
    }
    if (!member.keyId().equals(keyId)) {
      return Optional.of(
          "%s has another secret key. Copy secret.key from its data folder to this one's"
              .formatted(other));
    }
    return member.sessionName().equals(ownSessions)
        ? Optional.of(
            "%s also calls its database sessions '%s'. Give each data source its own ApplicationName"
                .formatted(other, ownSessions))
        : Optional.empty();
  }
}
