package io.millrace.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Journal;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.Step;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.workflow.WorkflowOptions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's journal as the run sees it: what it holds, and what is yet to be committed. */
final class Recorder {
  /** A long loop commits as it goes, so that no page grows without bound. */
  private static final int PAGE_ENTRIES = 2000;

  private record Place(String node, String item) {}

  private final Journal journal;
  private final Execution execution;
  private final long writer = ThreadLocalRandom.current().nextLong();
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Place, Integer> earlierResults = new HashMap<>();
  private final Map<Place, Trail> trails = new HashMap<>();
  private Progress progress;
  private int commits;
  private int committedEntries;
  private int policyRetries;
  private boolean commitDue;
  private boolean restored;

  Recorder(Journal journal, StoredRun stored) {
    this.journal = journal;
    this.execution = stored.execution();
    this.progress = stored.progress();
    this.commits = stored.commits();
    for (Entry entry : stored.entries()) {
      int position = add(entry);
      if (entry instanceof Step step && step.route() != Step.Route.STOP) {
        earlierResults.put(new Place(step.node(), step.item()), position);
      }
    }
    committedEntries = entries.size();
  }

  /** Returns the entry's position. */
  int add(Entry entry) {
    entries.add(entry);
    if (entry instanceof Step step && step.route() != Step.Route.STOP) {
      trails.remove(new Place(entry.node(), entry.item()));
    } else {
      trail(entry.node(), entry.item()).follow(entry);
    }
    if (entry instanceof Entry.Retry retry && retry.byPolicy()) {
      policyRetries++;
    } else if (entry instanceof Entry.Resume) {
      policyRetries = 0;
    } else if (entry instanceof Entry.Restored) {
      restored = true;
      trails.values().forEach(Trail::withdrawApproval);
    }
    return entries.size() - 1;
  }

  Step stepAt(int position) {
    return (Step) entries.get(position);
  }

  /** The position of the result that a node gave before the run was last taken up. */
  @Nullable Integer earlierResult(String node, String item) {
    return earlierResults.isEmpty() ? null : earlierResults.get(new Place(node, item));
  }

  Trail trail(String node, String item) {
    return trails.computeIfAbsent(new Place(node, item), place -> new Trail());
  }

  /** Whether the run came out of a backup. */
  boolean isRestored() {
    return restored;
  }

  int policyRetries() {
    return policyRetries;
  }

  Progress progress() {
    return progress;
  }

  void markStarted(Instant now) {
    progress = progress.startedBy(now);
  }

  /** Asks for a commit before the run does anything more. Its last commit may serve. */
  void commitSoon() {
    commitDue = true;
  }

  void commitIfDue() {
    if (commitDue || entries.size() - committedEntries >= PAGE_ENTRIES) {
      commitRunning();
    }
  }

  /** Before work that takes time, makes sure that the run can be seen as running. */
  void showAsRunning() {
    if (commits == 0 || progress.status() != ExecutionStatus.RUNNING || progress.wakeAt() != null) {
      commitRunning();
    }
  }

  void commitRunning() {
    commit(next(running()));
  }

  void commit(Commit commit) {
    journal.commit(commit);
    committed(commit);
  }

  /** Commits the entries that {@code change} adds together with what it does to the queue. */
  void commitWithQueue(String nodeId, Consumer<ItemQueue> change) {
    journal.commitWithQueue(
        execution.workflowId(),
        nodeId,
        queue -> {
          change.accept(queue);
          return next(running());
        });
    committed(next(running()));
  }

  Commit next(Progress reached) {
    return next(reached, WorkflowOptions.History.FULL, null);
  }

  Commit next(Progress reached, WorkflowOptions.History kept, @Nullable JsonNode output) {
    List<Entry> added =
        kept == WorkflowOptions.History.FULL
            ? List.copyOf(entries.subList(committedEntries, entries.size()))
            : List.of();
    return new Commit(execution, commits + 1, writer, added, reached, kept, output);
  }

  private void committed(Commit commit) {
    commits = commit.number();
    committedEntries = entries.size();
    progress = commit.progress();
    commitDue = false;
  }

  void dropUncommitted() {
    entries.subList(committedEntries, entries.size()).clear();
  }

  StoredRun snapshot() {
    return new StoredRun(execution, progress, commits, Collections.unmodifiableList(entries), null);
  }

  private Progress running() {
    return progress.unfinished(ExecutionStatus.RUNNING, null);
  }
}
