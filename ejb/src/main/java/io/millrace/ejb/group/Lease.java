package io.millrace.ejb.group;

import io.millrace.ejb.support.Sql;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.logging.Logger;

/**
 * This instance's right to work on the database. One thread joins, beats and leaves; any may ask.
 * Time alone never ends a lease: only another instance does, by evicting one that has expired.
 */
public final class Lease {
  /** The epoch of an instance that holds no lease. */
  public static final long NONE = 0;

  private static final Logger LOG = Logger.getLogger(Lease.class.getName());

  private record Standing(long epoch, boolean leads, long renewedAt) {}

  private final Members members;
  private final Duration length;
  private final LongSupplier nanoTime;
  private volatile Candidate self;
  private volatile Standing standing = new Standing(NONE, false, 0);
  private volatile List<Long> epochs = List.of();
  private volatile boolean mayLead;
  private long lastBeat;
  private long evictsFrom;
  private String lastObjection = "";

  public Lease(Sql sql, Candidate self, Duration length, LongSupplier nanoTime) {
    this.members = new Members(sql);
    this.self = self;
    this.length = length;
    this.nanoTime = nanoTime;
    this.lastBeat = nanoTime.getAsLong();
    this.evictsFrom = lastBeat;
  }

  /**
   * Joins at a start, in place of an earlier process of the same name, whose runs are thus free at
   * once. Returns why it cannot.
   */
  public Optional<String> join() {
    members.evictExpired();
    members.remove(self.name());
    lastBeat = nanoTime.getAsLong();
    return enter();
  }

  /**
   * Renews the lease or gets a new one, evicts who has stopped renewing, and fills a vacant lead.
   */
  public void beat() {
    long began = nanoTime.getAsLong();
    if (standing.epoch() != NONE) {
      renew(began);
    }
    if (self.grouped() || !standing.leads()) {
      lookAtTheOthers();
    }
  }

  public void leave() {
    long epoch = standing.epoch();
    standing = new Standing(NONE, false, 0);
    members.remove(epoch);
  }

  /** From now on the instance is ready to take a vacant lead, or no longer. */
  public void offerToLead(boolean ready) {
    mayLead = ready;
  }

  void keyChanged(String keyId) {
    self = new Candidate(self.name(), self.grouped(), keyId);
  }

  public long epoch() {
    return standing.epoch();
  }

  public boolean leads() {
    return standing.leads();
  }

  /**
   * Whether nobody can have evicted this epoch yet, with a fifth of the lease to spare. Outside a
   * group, where nobody waits to take over, a lease that is held counts as sure.
   */
  public boolean isSure(long epoch) {
    Standing now = standing;
    return epoch != NONE
        && now.epoch() == epoch
        && (!self.grouped() || nanoTime.getAsLong() - now.renewedAt() < length.toNanos() / 5 * 4);
  }

  /** The members as of the last beat. */
  List<Long> epochs() {
    return epochs;
  }

  private void renew(long began) {
    long epoch = standing.epoch();
    Optional<Boolean> leads = members.renew(epoch, self.keyId(), length);
    if (leads.isEmpty()) {
      LOG.warning("This instance has lost its lease, and lets go of its runs and device links");
    }
    standing = new Standing(leads.isPresent() ? epoch : NONE, leads.orElse(false), began);
  }

  private void lookAtTheOthers() {
    List<Member> all = members.all();
    if (hasBeenSteady() && all.stream().anyMatch(Member::expired)) {
      members
          .evictExpired()
          .forEach(name -> LOG.warning("The lease of instance '" + name + "' has expired"));
      all = members.all();
    }
    if (standing.epoch() == NONE) {
      rejoin();
    }
    Standing now = standing;
    if (mayLead
        && now.epoch() != NONE
        && all.stream().noneMatch(Member::leads)
        && members.takeLead(now.epoch())) {
      standing = new Standing(now.epoch(), true, now.renewedAt());
    }
    epochs = all.stream().map(Member::epoch).toList();
  }

  /** After an outage of the database all leases have expired, and the others get time to renew. */
  private boolean hasBeenSteady() {
    long now = nanoTime.getAsLong();
    if (now - lastBeat > length.toNanos() / 2) {
      evictsFrom = now + length.toNanos();
    }
    lastBeat = now;
    return now - evictsFrom >= 0;
  }

  private void rejoin() {
    String objection = enter().orElse("");
    if (objection.isEmpty()) {
      LOG.info("This instance has a lease again");
    } else if (!objection.equals(lastObjection)) {
      LOG.severe("This instance does no work: " + objection);
    }
    lastObjection = objection;
  }

  private Optional<String> enter() {
    String sessions = members.ownSessionName();
    Optional<String> objection =
        members.all().stream()
            .flatMap(member -> self.objectionTo(member, sessions).stream())
            .findFirst();
    if (objection.isPresent()) {
      return objection;
    }
    long began = nanoTime.getAsLong();
    Optional<Long> epoch = members.add(self, length);
    epoch.ifPresent(given -> standing = new Standing(given, false, began));
    return epoch.isPresent() ? Optional.empty() : Optional.of("another instance has just joined");
  }
}
