package io.millrace.ejb.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.view.LiveView;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** The live view of one workflow, which all who poll it on this server share. */
final class Watch {
  /** Of records, for one poll. The newest run has the first claim. */
  static final long MOST_BYTES = 1024 * 1024;

  private static final Duration KEPT_AFTER_POLL = Duration.ofSeconds(30);

  /** Where stored runs are read. */
  interface Store {
    Optional<StoredRun> load(long id, boolean withRecords);
  }

  private final LiveView view;

  /** Held softly, so that large runs cannot fill the heap between two polls. */
  private final BlockingQueue<SoftReference<StoredRun>> endedHere =
      new ArrayBlockingQueue<>(RecentRuns.COUNT);

  /** Of the runs that were last met, stored or not. */
  private final Map<Long, Integer> commitsSeen =
      new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Long, Integer> eldest) {
          return size() > 4 * RecentRuns.COUNT;
        }
      };

  private long lastEndedHere;
  private volatile long polledAt = System.nanoTime();

  Watch(String environment) {
    view = new LiveView(environment);
  }

  boolean isAbandoned() {
    return System.nanoTime() - polledAt > KEPT_AFTER_POLL.toNanos();
  }

  /** Called on a run's own thread, so it never waits for a poll. */
  void offer(StoredRun ended) {
    SoftReference<StoredRun> held = new SoftReference<>(ended);
    while (!endedHere.offer(held)) {
      endedHere.poll();
    }
  }

  /** Takes in what is new, and gives a number that changes whenever something is. */
  synchronized int refresh(List<RecentRuns.Head> newestFirst, Store store) {
    polledAt = System.nanoTime();
    takeEndedHere();
    long bytesLeft = MOST_BYTES;
    for (RecentRuns.Head head : newestFirst) {
      int known = commitsSeen.getOrDefault(head.id(), 0);
      if (head.commits() > known) {
        boolean fits = head.bytes() <= bytesLeft;
        bytesLeft -= fits ? head.bytes() : 0;
        store.load(head.id(), fits).ifPresent(view::take);
      }
      commitsSeen.put(head.id(), Math.max(known, head.commits()));
    }
    return Objects.hash(newestFirst.toString(), lastEndedHere);
  }

  synchronized ObjectNode show() {
    return view.show();
  }

  private void takeEndedHere() {
    List<SoftReference<StoredRun>> ended = new ArrayList<>();
    endedHere.drainTo(ended);
    for (SoftReference<StoredRun> held : ended) {
      StoredRun run = held.get();
      if (run != null) {
        view.take(run);
        lastEndedHere = run.execution().id();
        commitsSeen.put(lastEndedHere, run.commits());
      }
    }
  }
}
