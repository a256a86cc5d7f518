package io.millrace.core.kit;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Journal;
import io.millrace.core.journal.JournalException;
import io.millrace.core.journal.Pages;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.node.MemoryQueue;
import io.millrace.core.workflow.WorkflowOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A journal in memory. Entries go through their stored form, as they do in the database. */
public final class MemoryJournal implements Journal {
  /** Stands for the end of the process. */
  public static final class Crash extends Error {}

  private final Map<Long, Commit> latest = new HashMap<>();
  private final Map<Long, List<String>> pages = new HashMap<>();
  private final Map<String, MemoryQueue> queues = new HashMap<>();
  private Consumer<Commit> beforeStoring = commit -> {};
  private int commits;
  private int crashAt = -1;
  private boolean crashAfterStoring;

  /** Crashes at the nth commit from now, counted from 1, just before or just after it is stored. */
  public synchronized void crashAtCommit(int nth, boolean afterStoring) {
    crashAt = commits + nth;
    crashAfterStoring = afterStoring;
  }

  /** Lets time pass within a commit, say. */
  public synchronized void beforeEachCommit(Consumer<Commit> action) {
    beforeStoring = action;
  }

  @Override
  public synchronized void commit(Commit commit) {
    store(commit, () -> {});
  }

  @Override
  public synchronized void commitWithQueue(
      long workflowId, String nodeId, Function<ItemQueue, Commit> change) {
    MemoryQueue changed = queue(nodeId).copy();
    store(change.apply(changed), () -> queues.put(nodeId, changed));
  }

  private void store(Commit commit, Runnable alongside) {
    beforeStoring.accept(commit);
    long id = commit.execution().id();
    if (commit.number() != (latest.containsKey(id) ? latest.get(id).number() : 0) + 1) {
      throw new JournalException(JournalException.Reason.SUPERSEDED, "The run has moved on", null);
    }
    String page = Pages.write(commit.entries());
    boolean crashes = ++commits == crashAt;
    if (crashes && !crashAfterStoring) {
      throw new Crash();
    }
    latest.put(id, commit);
    pages.computeIfAbsent(id, key -> new ArrayList<>()).add(page);
    if (commit.kept() != WorkflowOptions.History.FULL) {
      pages.get(id).clear();
    }
    alongside.run();
    if (crashes) {
      throw new Crash();
    }
  }

  public synchronized StoredRun load(long id) {
    Commit commit = latest.get(id);
    List<Entry> entries =
        pages.get(id).stream().flatMap(page -> Pages.read(page).stream()).toList();
    return new StoredRun(
        commit.execution(), commit.progress(), commit.number(), entries, commit.output());
  }

  public synchronized MemoryQueue queue(String nodeId) {
    return queues.computeIfAbsent(nodeId, id -> new MemoryQueue());
  }

  public synchronized int commits() {
    return commits;
  }

  /** The size of a run's stored entries. */
  public synchronized long bytes(long id) {
    return pages.get(id).stream().mapToLong(String::length).sum();
  }
}
