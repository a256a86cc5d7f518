package io.millrace.ejb.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.Failure;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who may commit a run and who may claim it, on the real statements. */
class FencingTest {
  private static final long A = 1;
  private static final long B = 2;
  private static final long A_AGAIN = 3;
  private static final long ANY = Long.MAX_VALUE;
  private static final Progress RUNNING = Progress.NEW.unfinished(ExecutionStatus.RUNNING, null);

  private final Sql sql = TestDatabase.cleared();
  private final Claims claims = new Claims(sql);
  private final DataSource database = TestDatabase.sessionsCalled("journal");

  @BeforeEach
  void twoInstances() {
    join(A);
    join(B);
  }

  private void join(long epoch) {
    sql.update(
        "insert into instance (epoch, name, session_name, grouped, key_id, expires_at) values (?, ?, ?, true, '', now())",
        epoch,
        "i" + epoch,
        "i" + epoch);
  }

  private void evict(long epoch) {
    sql.update("delete from instance where epoch = ?", epoch);
  }

  private static Row row(long id, int number, Progress progress, Custody custody) {
    Execution run =
        new Execution(
            id, 7, 1, "start", "manual", Json.object(), Json.object(), Instant.now(), null);
    Entry write = new Entry.Write("plc", "", 0, Json.object());
    return Row.of(
        Commit.following(
            new StoredRun(run, progress, number - 1, List.of(), null), List.of(write), progress),
        custody);
  }

  private boolean commits(long id, int number, Progress progress, Custody custody)
      throws SQLException {
    try (Connection connection = database.getConnection()) {
      return JournalTables.write(connection, List.of(row(id, number, progress, custody))).isEmpty();
    }
  }

  private boolean commits(long id, int number, long epoch) throws SQLException {
    return commits(id, number, RUNNING, Custody.under(epoch));
  }

  private void queue(long id, boolean forLead) throws SQLException {
    assertThat(commits(id, 1, Progress.NEW, new Custody(A, false, forLead))).isTrue();
  }

  @Test
  void anEvictedInstanceCommitsNothingEvenBeforeAnotherTakesTheRun() throws SQLException {
    assertThat(commits(10, 1, A)).isTrue();
    evict(A);

    assertThat(commits(10, 2, A)).isFalse();
    assertThat(commits(11, 1, A)).isFalse();
    assertThat(sql.numbers("select count(*) from journal_page")).containsExactly(1L);
  }

  @Test
  void aLostRunStaysLostWhenItsInstanceHasANewLease() throws SQLException {
    commits(10, 1, A);
    evict(A);
    join(A_AGAIN);
    assertThat(commits(10, 2, A_AGAIN)).isFalse();

    assertThat(claims.queueOrphans()).isTrue();
    assertThat(claims.takeQueued(B, true, ANY, 10)).containsExactly(10L);
    assertThat(commits(10, 2, A)).isFalse();
    assertThat(commits(10, 2, A_AGAIN)).isFalse();
    assertThat(commits(10, 2, B)).isTrue();
  }

  @Test
  void theCommitsOfALostLeaseDoNotFailTheirNeighbours() throws SQLException {
    evict(A);
    Row lost = row(10, 1, RUNNING, Custody.under(A));
    try (Connection connection = database.getConnection()) {
      assertThat(
              JournalTables.write(connection, List.of(lost, row(11, 1, RUNNING, Custody.under(B)))))
          .containsExactly(lost);
    }
    assertThat(sql.numbers("select execution_id from journal_page")).containsExactly(11L);
  }

  @Test
  void theRunsOfALivingInstanceAreNotToBeHad() throws SQLException {
    commits(10, 1, A);
    claims.queueOrphans();

    assertThat(claims.takeQueued(B, true, ANY, 10)).isEmpty();
    assertThat(claims.takeAnnounced(B, 10)).isFalse();
    assertThat(claims.takeToCancel(B, 10)).isFalse();
    assertThat(commits(10, 2, B)).isFalse();
    assertThat(commits(10, 2, A)).isTrue();
  }

  @Test
  void aMessageThatComesTwiceGivesTheRunToOne() throws SQLException {
    queue(10, false);
    assertThat(claims.takeAnnounced(B, 10)).isTrue();
    assertThat(claims.takeAnnounced(A, 10)).isFalse();
  }

  @Test
  void aRunWhoseMessageIsLostIsClaimedOnceItIsOverdue() throws SQLException {
    queue(10, false);
    long overdue = claims.newestQueued();
    queue(11, false);

    assertThat(claims.waitingElsewhere(B)).isEqualTo(Map.of(7L, 2));
    assertThat(claims.takeQueued(B, false, overdue, 10)).containsExactly(10L);
    assertThat(claims.waitingElsewhere(B)).isEqualTo(Map.of(7L, 1));
  }

  @Test
  void onlyTheLeadClaimsARunThatNeedsADevice() throws SQLException {
    queue(10, true);
    assertThat(claims.takeAnnounced(B, 10)).isFalse();
    assertThat(claims.takeQueued(B, false, ANY, 10)).isEmpty();
    assertThat(claims.takeQueued(A, true, 0, 10)).containsExactly(10L);
  }

  @Test
  void anEvictedInstanceClaimsNothing() throws SQLException {
    queue(10, false);
    evict(B);
    assertThat(claims.takeQueued(B, true, ANY, 10)).isEmpty();
  }

  @Test
  void anyInstanceResumesAFailedRunAndCanPassItToTheLead() throws SQLException {
    Failure failure = new Failure(ErrorCode.NETWORK_ERROR, "no answer");
    commits(
        10, 1, RUNNING.finished(ExecutionStatus.FAILED, failure, Instant.now()), Custody.under(A));

    assertThat(commits(10, 2, B)).isTrue();
    claims.giveToLead(B, 10);
    assertThat(claims.takeQueued(A, true, 0, 10)).containsExactly(10L);
  }

  @Test
  void aLockedRunHoldsUpNoOtherAndItsLastCommitIsNotLost() throws SQLException {
    commits(10, 1, A);
    commits(11, 1, A);
    try (Connection slow = database.getConnection()) {
      slow.setAutoCommit(false);
      JournalTables.write(slow, List.of(row(10, 2, RUNNING, Custody.under(A))));
      evict(A);

      assertThat(claims.queueOrphans()).isFalse();
      assertThat(claims.takeQueued(B, true, ANY, 10)).containsExactly(11L);
      slow.commit();
    }
    assertThat(claims.queueOrphans()).isTrue();
    assertThat(claims.takeQueued(B, true, ANY, 10)).containsExactly(10L);
    assertThat(commits(10, 3, B)).isTrue();
  }
}
