package io.millrace.ejb.users;

import io.millrace.core.view.Times;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sha256;
import io.millrace.ejb.support.Timers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a token is good for, from memory after its first use. A change through the API counts
 * at once, and one made in the database after {@link #REFRESH}. Tokens are looked up by their hash,
 * so the time that takes says nothing about a right one.
 */
@ApplicationScoped
public class Grants {
  private static final Duration REFRESH = Duration.ofSeconds(5);
  private static final Duration EXPIRED_ARE_KEPT = Duration.ofDays(30);
  private static final int HASHES_PER_QUERY = 1000;
  private static final int TOKEN_LENGTH = 46;

  /** Replaced and not cleared, so that a look-up under way cannot put back what was revoked. */
  private volatile Map<String, Grant> known = new ConcurrentHashMap<>();

  @Inject private Tokens tokens;
  @Inject private Timers timers;

  /** Refuses a token that is not valid. Where the database cannot say, its failure is thrown. */
  public Grant of(String secret) {
    Grant grant =
        secret.length() == TOKEN_LENGTH && secret.startsWith(Tokens.PREFIX)
            ? find(Sha256.hex(secret))
            : null;
    if (grant == null) {
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The token is unknown or has been revoked");
    }
    if (grant.hasExpired()) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED, "The token expired at " + Times.text(grant.expiresAt()));
    }
    return grant;
  }

  void start(@Observes Started started) {
    timers.every(REFRESH, this::refresh);
    timers.every(
        Duration.ofHours(1),
        () -> tokens.deleteExpiredBefore(Instant.now().minus(EXPIRED_ARE_KEPT)));
  }

  void forget(@Observes(during = TransactionPhase.AFTER_COMPLETION) AccessChanged change) {
    forget();
  }

  public void forget() {
    known = new ConcurrentHashMap<>();
  }

  private @Nullable Grant find(String hash) {
    Map<String, Grant> cache = known;
    Grant grant = cache.get(hash);
    if (grant == null) {
      cache.putAll(tokens.grants(List.of(hash)));
      return cache.get(hash);
    }
    return grant;
  }

  private void refresh() {
    Map<String, Grant> cache = known;
    cache.values().removeIf(Grant::hasExpired);
    List<String> hashes = List.copyOf(cache.keySet());
    for (int from = 0; from < hashes.size(); from += HASHES_PER_QUERY) {
      List<String> batch = hashes.subList(from, Math.min(hashes.size(), from + HASHES_PER_QUERY));
      Map<String, Grant> current = tokens.grants(batch);
      batch.stream().filter(hash -> !current.containsKey(hash)).forEach(cache::remove);
      cache.putAll(current);
    }
  }
}
