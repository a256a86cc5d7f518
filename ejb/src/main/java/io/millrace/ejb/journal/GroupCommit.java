package io.millrace.ejb.journal;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.JournalException;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Threads;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The journal's one writer. It commits whatever has gathered since its last commit. */
@ApplicationScoped
public class GroupCommit {
  private static final Logger LOG = Logger.getLogger(GroupCommit.class.getName());
  private static final int MAX_ROWS = 1000;
  private static final long MAX_CHARACTERS = 8L << 20;

  private record Waiting(Row row, CompletableFuture<Void> stored) {}

  private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean stopped;
  private boolean failing;

  @Inject private JournalTables tables;
  @Inject private Threads threads;

  public void start() {
    threads.named("journal").newThread(this::writeUntilStopped).start();
  }

  public void stop() {
    stopped = true;
    try {
      if (!ended.await(10, TimeUnit.SECONDS)) {
        LOG.warning("The journal's last commit has not ended");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether the writer's thread has ended without being told to. */
  public boolean hasDied() {
    return ended.getCount() == 0 && !stopped;
  }

  boolean isStopped() {
    return stopped;
  }

  /** Completes on the writer's thread, or fails there with a {@link JournalException}. */
  public CompletableFuture<Void> submit(Commit commit, Custody custody) {
    Waiting entry = new Waiting(Row.of(commit, custody), new CompletableFuture<>());
    waiting.add(entry);
    if (stopped && waiting.remove(entry)) {
      entry.stored().completeExceptionally(JournalFaults.unavailable(null));
    }
    return entry.stored();
  }

  private void writeUntilStopped() {
    try {
      while (!stopped || !waiting.isEmpty()) {
        write(nextGroup());
      }
    } finally {
      ended.countDown();
    }
  }

  private List<Waiting> nextGroup() {
    List<Waiting> group = new ArrayList<>();
    long characters = 0;
    Waiting next = awaitFirst();
    while (next != null) {
      group.add(next);
      characters += next.row().size();
      next = group.size() < MAX_ROWS && characters < MAX_CHARACTERS ? waiting.poll() : null;
    }
    return group;
  }

  private @Nullable Waiting awaitFirst() {
    try {
      return waiting.poll(200, TimeUnit.MILLISECONDS);
    } catch (InterruptedException containerIsStopping) {
      // Runs are still draining and need their commits, so only stop() ends this thread.
      return null;
    }
  }

  private void write(List<Waiting> group) {
    if (group.isEmpty()) {
      return;
    }
    List<Row> superseded;
    try {
      superseded = tables.write(group.stream().map(Waiting::row).toList());
    } catch (SQLException | RuntimeException | OutOfMemoryError failure) {
      fail(group, failure);
      return;
    }
    if (failing) {
      failing = false;
      LOG.info("The journal is being written again");
    }
    for (Waiting entry : group) {
      if (superseded.contains(entry.row())) {
        entry.stored().completeExceptionally(JournalFaults.superseded());
      } else {
        entry.stored().complete(null);
      }
    }
  }

  private void fail(List<Waiting> group, Throwable failure) {
    if (group.size() > 1 && !Database.isAway(failure)) {
      // One bad record must not fail its neighbours.
      group.forEach(entry -> write(List.of(entry)));
      return;
    }
    if (!failing) {
      failing = true;
      LOG.log(Level.WARNING, "The journal cannot be written", failure);
    }
    JournalException fault = JournalFaults.of(failure);
    group.forEach(entry -> entry.stored().completeExceptionally(fault));
  }
}
