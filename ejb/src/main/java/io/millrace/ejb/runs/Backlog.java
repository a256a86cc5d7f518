package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNull;

import io.millrace.ejb.support.Refusal;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Decides which run goes next. Workflows take turns at the workers, and none gets more than half of
 * them, so one that is stuck on a slow device holds up no other.
 */
final class Backlog {
  /**
   * A workflow's runs. One that is parked keeps its place under the limit, and so keeps the order.
   */
  private static final class Lane {
    final Set<Ticket> waiting = new LinkedHashSet<>();
    final Set<Ticket> woken = new LinkedHashSet<>();
    final Set<Ticket> underWay = new HashSet<>();
    int inHand;
    int onWorkers;

    int notStarted() {
      return inHand - underWay.size();
    }

    boolean hasRoomFor(Ticket ticket) {
      return underWay.size() < ticket.parallelLimit();
    }
  }

  private record Parked(Instant until, Ticket ticket) {}

  private final int workers;
  private final int capacity;
  private final Map<Long, Ticket> inHand = new HashMap<>();
  private final Map<Long, Lane> lanes = new HashMap<>();
  private final Set<Lane> lanesWithWork = new LinkedHashSet<>();
  private final Set<Ticket> onWorkers = new HashSet<>();
  private final Set<Ticket> onThreads = new HashSet<>();
  private final Map<Ticket, Parked> parked = new HashMap<>();
  private final TreeSet<Parked> byWakeTime =
      new TreeSet<>(
          Comparator.comparing(Parked::until).thenComparing(entry -> entry.ticket().id()));

  private Map<Long, Integer> waitingElsewhere = Map.of();

  /** The capacity counts every run in hand, parked ones too. */
  Backlog(int workers, int capacity) {
    this.workers = workers;
    this.capacity = capacity;
  }

  /**
   * Takes a new run in hand, or refuses it. It waits for {@link #enqueue} or {@link #startHere}.
   */
  synchronized void reserve(Ticket ticket, int maxWaiting) {
    if (inHand.size() >= capacity) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "The server has %d unfinished runs, which is its limit (millrace.backlog.total)"
              .formatted(capacity));
    }
    Lane lane = lanes.get(ticket.workflowId());
    int waiting =
        (lane == null ? 0 : lane.notStarted())
            + waitingElsewhere.getOrDefault(ticket.workflowId(), 0);
    if (waiting >= maxWaiting) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          "Workflow %d has %d runs waiting, which is its limit (max_waiting_runs)"
              .formatted(ticket.workflowId(), maxWaiting));
    }
    adopt(ticket);
  }

  /** Has the runs that wait on other instances count against the limit of each workflow. */
  synchronized void countElsewhere(Map<Long, Integer> waitingByWorkflow) {
    waitingElsewhere = waitingByWorkflow;
  }

  /** Takes a stored run in hand whatever the limits. False if it is in hand already. */
  synchronized boolean adopt(Ticket ticket) {
    if (inHand.putIfAbsent(ticket.id(), ticket) != null) {
      return false;
    }
    lanes.computeIfAbsent(ticket.workflowId(), id -> new Lane()).inHand++;
    return true;
  }

  synchronized Optional<Ticket> find(long id) {
    return Optional.ofNullable(inHand.get(id));
  }

  synchronized boolean wouldStartAtOnce(Ticket ticket) {
    Lane lane = laneOf(ticket);
    boolean fitsWithThoseBefore = lane.inHand <= ticket.parallelLimit();
    return fitsWithThoseBefore && lane.waiting.isEmpty() && hasWorkerFor(lane);
  }

  synchronized void enqueue(Ticket ticket) {
    Lane lane = laneOf(ticket);
    (lane.underWay.contains(ticket) ? lane.woken : lane.waiting).add(ticket);
    lanesWithWork.add(lane);
  }

  /** Lets a reserved run start on its caller's thread, unless its workflow's limit has it wait. */
  synchronized boolean startHere(Ticket ticket) {
    Lane lane = laneOf(ticket);
    boolean limited = ticket.parallelLimit() < Integer.MAX_VALUE;
    if (limited && !(lane.waiting.isEmpty() && lane.hasRoomFor(ticket))) {
      return false;
    }
    lane.underWay.add(ticket);
    onThreads.add(ticket);
    return true;
  }

  /**
   * Takes a run out of its queue or its wait, for the calling thread. False if it is in neither.
   */
  synchronized boolean seize(Ticket ticket) {
    Lane lane = lanes.get(ticket.workflowId());
    if (lane == null
        || !(unpark(ticket) || lane.waiting.remove(ticket) || lane.woken.remove(ticket))) {
      return false;
    }
    lane.underWay.add(ticket);
    onThreads.add(ticket);
    return true;
  }

  /** The next run for a worker, if there is both. */
  synchronized Optional<Ticket> next() {
    for (Iterator<Lane> turn = lanesWithWork.iterator();
        onWorkers.size() < workers && turn.hasNext(); ) {
      Lane lane = turn.next();
      Set<Ticket> queue = lane.woken.isEmpty() ? lane.waiting : lane.woken;
      if (queue.isEmpty()) {
        turn.remove();
        continue;
      }
      Ticket ticket = queue.iterator().next();
      if (hasWorkerFor(lane) && (lane.underWay.contains(ticket) || lane.hasRoomFor(ticket))) {
        queue.remove(ticket);
        turn.remove();
        lanesWithWork.add(lane);
        lane.underWay.add(ticket);
        lane.onWorkers++;
        onWorkers.add(ticket);
        onThreads.add(ticket);
        return Optional.of(ticket);
      }
    }
    return Optional.empty();
  }

  synchronized void park(Ticket ticket, Instant until) {
    leaveThread(ticket);
    laneOf(ticket).underWay.add(ticket);
    Parked entry = new Parked(until, ticket);
    parked.put(ticket, entry);
    byWakeTime.add(entry);
  }

  synchronized void wakeDue(Instant now) {
    while (!byWakeTime.isEmpty() && !byWakeTime.first().until().isAfter(now)) {
      Ticket ticket = byWakeTime.first().ticket();
      unpark(ticket);
      enqueue(ticket);
    }
  }

  /** Lets go of a run that is on a thread, or was only reserved. */
  synchronized void release(Ticket ticket) {
    leaveThread(ticket);
    Lane lane = laneOf(ticket);
    lane.underWay.remove(ticket);
    inHand.remove(ticket.id());
    if (--lane.inHand == 0) {
      lanes.remove(ticket.workflowId());
      lanesWithWork.remove(lane);
    }
  }

  synchronized List<Ticket> onThreads() {
    return List.copyOf(onThreads);
  }

  synchronized BacklogSize size() {
    return new BacklogSize(
        inHand.size() - onThreads.size() - parked.size(), onThreads.size(), parked.size());
  }

  synchronized List<Ticket> all() {
    return List.copyOf(inHand.values());
  }

  private boolean hasWorkerFor(Lane lane) {
    return onWorkers.size() < workers && lane.onWorkers < Math.max(1, workers / 2);
  }

  private void leaveThread(Ticket ticket) {
    onThreads.remove(ticket);
    if (onWorkers.remove(ticket)) {
      laneOf(ticket).onWorkers--;
    }
  }

  private boolean unpark(Ticket ticket) {
    Parked entry = parked.remove(ticket);
    return entry != null && byWakeTime.remove(entry);
  }

  private Lane laneOf(Ticket ticket) {
    return requireNonNull(lanes.get(ticket.workflowId()));
  }
}
