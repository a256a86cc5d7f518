package io.millrace.ejb.journal;

import io.millrace.ejb.group.Membership;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;

/** Hands out execution ids, which a run needs before its first commit. */
@ApplicationScoped
public class ExecutionIds {
  /** The increment of the sequence. */
  private static final int BLOCK = 1000;

  private static final Duration FAIL_FAST = Duration.ofMillis(500);

  /** In a group a block is used only this long, so that ids tell the order of runs. */
  private static final Duration GROUP_BLOCK_LIFE = Duration.ofMillis(100);

  private long next;
  private long takenAt;
  private long end;
  private long failFastUntil = System.nanoTime();

  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  @Inject private Membership membership;

  public synchronized long next() {
    if (next == end
        || (membership.isGrouped() && System.nanoTime() - takenAt > GROUP_BLOCK_LIFE.toNanos())) {
      next = takeBlock();
      end = next + BLOCK;
      takenAt = System.nanoTime();
    }
    return next++;
  }

  private long takeBlock() {
    // Or else all who queued at the lock would each wait out the connection timeout in turn.
    if (System.nanoTime() - failFastUntil < 0) {
      throw Refusal.databaseAway();
    }
    try (Connection connection = database.getConnection();
        PreparedStatement statement =
            connection.prepareStatement("select nextval('execution_id'), pg_current_xact_id()");
        ResultSet row = statement.executeQuery()) {
      // Having a transaction id makes the commit flush, so a crash cannot give the block out again.
      row.next();
      return row.getLong(1);
    } catch (SQLException away) {
      failFastUntil = System.nanoTime() + FAIL_FAST.toNanos();
      throw Refusal.databaseAway();
    }
  }
}
