package io.millrace.ejb.users;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a token lets its bearer do: no more than it was made for, nor than its owner may today. */
public record Grant(
    long tokenId,
    Actor actor,
    Token.Kind kind,
    @Nullable String hook,
    @Nullable Instant expiresAt) {

  public boolean mayCallHook(String path) {
    return actor.role().includes(Role.OPERATOR) && (kind == Token.Kind.API || path.equals(hook));
  }

  boolean hasExpired() {
    return expiresAt != null && !Instant.now().isBefore(expiresAt);
  }
}
