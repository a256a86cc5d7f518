package io.millrace.ejb.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Leases last an hour here, so that one expires only when a test says so. */
class LeaseTest {
  private static final Duration LENGTH = Duration.ofHours(1);

  private final Sql sql = TestDatabase.cleared();
  private long nanos;

  private Lease lease(String name, boolean grouped, String keyId, String sessions) {
    Lease lease =
        new Lease(
            Sql.on(TestDatabase.sessionsCalled(sessions)),
            new Candidate(name, grouped, keyId),
            LENGTH,
            () -> nanos);
    lease.offerToLead(true);
    return lease;
  }

  private Lease member(String name) {
    return joined(lease(name, true, "key", name));
  }

  private Lease single(String name) {
    return lease(name, false, "", "millrace");
  }

  private static Lease joined(Lease lease) {
    assertThat(lease.join()).isEmpty();
    lease.beat();
    return lease;
  }

  private void expire(String name) {
    sql.update("update instance set expires_at = now() - interval '1 s' where name = ?", name);
  }

  private List<String> names() {
    return new Members(sql).all().stream().map(Member::name).toList();
  }

  @Test
  void theLeadPassesOnOnlyWhenItsLeaseHasExpired() {
    Lease first = member("a");
    Lease second = member("b");
    long lost = first.epoch();
    assertThat(List.of(first.leads(), second.leads())).containsExactly(true, false);

    expire("a");
    second.beat();
    assertThat(second.leads()).isTrue();

    first.beat();
    assertThat(first.leads()).isFalse();
    assertThat(first.isSure(lost)).isFalse();
    assertThat(first.epoch()).isGreaterThan(second.epoch());
  }

  @Test
  void oneThatLeavesIsSucceededAtOnceByOneThatIsReady() {
    Lease first = member("a");
    Lease starting = member("b");
    Lease ready = member("c");
    starting.offerToLead(false);

    first.leave();
    starting.beat();
    ready.beat();

    assertThat(List.of(first.leads(), starting.leads(), ready.leads()))
        .containsExactly(false, false, true);
  }

  @Test
  void ofManyThatRaceForTheLeadOneGetsIt() {
    Lease first = member("first");
    List<Lease> others = IntStream.range(0, 6).mapToObj(n -> member("m" + n)).toList();
    first.leave();

    ExecutorService threads = Executors.newCachedThreadPool();
    others.stream()
        .map(lease -> CompletableFuture.runAsync(lease::beat, threads))
        .toList()
        .forEach(CompletableFuture::join);
    threads.shutdown();

    assertThat(others).filteredOn(Lease::leads).hasSize(1);
  }

  @Test
  void evictingAFrozenInstanceFreesItsLocksAndSparesThoseOfOthers() throws SQLException {
    member("a");
    Lease survivor = member("b");
    sql.update("insert into cancel_request values (1), (2) on conflict do nothing");
    try (Connection frozen = lockingRow(1, "a");
        Connection busy = lockingRow(2, "b")) {
      expire("a");
      survivor.beat();

      sql.update("set lock_timeout = '90s'; delete from cancel_request where execution_id = 1");
      assertThatThrownBy(frozen::commit).isInstanceOf(SQLException.class);
      busy.commit();
    }
  }

  private static Connection lockingRow(long id, String sessions) throws SQLException {
    Connection connection = TestDatabase.sessionsCalled(sessions).getConnection();
    connection.setAutoCommit(false);
    Sql.run(connection, "delete from cancel_request where execution_id = ?", row -> row, id);
    return connection;
  }

  @Test
  void afterAnOutageOfTheDatabaseNobodyIsEvictedWhoComesBack() {
    Lease lead = member("a");
    Lease other = member("b");
    long epoch = lead.epoch();
    nanos += 3 * LENGTH.toNanos();
    expire("a");
    expire("b");
    assertThat(lead.isSure(epoch)).isFalse();

    other.beat();
    lead.beat();

    assertThat(lead.isSure(epoch)).isTrue();
    assertThat(List.of(lead.leads(), other.leads())).containsExactly(true, false);
  }

  @Test
  void oneThatStaysAwayAfterAnOutageIsEvictedALeaseLater() {
    member("a");
    Lease other = member("b");
    nanos += 3 * LENGTH.toNanos();
    expire("a");
    for (int quarter = 0; quarter < 4; quarter++) {
      other.beat();
      nanos += LENGTH.toNanos() / 4;
    }
    assertThat(names()).containsExactly("a", "b");

    other.beat();
    assertThat(names()).containsExactly("b");
  }

  @Test
  void aMemberStopsBeingSureBeforeItCanBeEvicted() {
    Lease lease = member("a");
    nanos += LENGTH.toNanos() * 7 / 10;
    assertThat(lease.isSure(lease.epoch())).isTrue();
    nanos += LENGTH.toNanos() * 2 / 10;
    assertThat(lease.isSure(lease.epoch())).isFalse();
  }

  @Test
  void aSingleInstanceKeepsItsLeaseHoweverLongItStoodStill() {
    Lease alone = joined(single("a"));
    long epoch = alone.epoch();
    nanos += 100 * LENGTH.toNanos();
    expire("a");
    assertThat(alone.isSure(epoch)).isTrue();

    alone.beat();
    assertThat(alone.isSure(epoch) && alone.leads()).isTrue();
  }

  @Test
  void aRestartReplacesItsEarlierProcessAtOnceWhichThenStaysOut() {
    Lease earlier = joined(single("a"));
    Lease restarted = joined(single("a"));
    assertThat(restarted.leads()).isTrue();

    earlier.beat();
    earlier.beat();
    restarted.beat();
    assertThat(earlier.epoch()).isEqualTo(Lease.NONE);
    assertThat(restarted.leads()).isTrue();
  }

  @Test
  void aSecondInstanceWithoutAGroupIsRefusedUntilTheFirstHasExpired() {
    Lease first = joined(single("a"));
    Lease second = single("b");
    assertThat(second.join().orElseThrow())
        .contains("'a' uses this database, and this one is not set up for a group");
    assertThat(lease("c", true, "key", "c").join().orElseThrow())
        .contains("'a' uses this database, and is not set up for a group");

    expire("a");
    joined(second);
    first.beat();
    assertThat(first.epoch()).isEqualTo(Lease.NONE);
  }

  @Test
  void aGroupRefusesWhoHasAnotherKeyOrNoSessionNameOfItsOwn() {
    member("a");
    assertThat(lease("b", true, "other", "b").join().orElseThrow()).contains("Copy secret.key");
    assertThat(lease("b", true, "key", "a").join().orElseThrow()).contains("ApplicationName");
    assertThat(single("b").join()).isPresent();
    assertThat(names()).containsExactly("a");
  }

  @Test
  void theTableItselfKeepsASingleInstanceAlone() {
    member("a");
    assertThat(new Members(sql).add(new Candidate("b", false, ""), LENGTH)).isEmpty();
  }
}
