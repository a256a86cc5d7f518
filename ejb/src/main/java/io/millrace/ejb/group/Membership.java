package io.millrace.ejb.group;

import io.millrace.ejb.secrets.StoredSecrets;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sql;
import io.millrace.ejb.support.Threads;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.eclipse.microprofile.config.ConfigProvider;

/** Keeps this instance's {@link Lease}, and tells what it may do. A single instance has one too. */
@ApplicationScoped
public class Membership {
  private static final Logger LOG = Logger.getLogger(Membership.class.getName());
  private static final Duration BEAT = Duration.ofSeconds(1);
  private static final Duration GLANCE = Duration.ofMillis(50);

  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  @Inject private Threads threads;
  @Inject private StoredSecrets secrets;

  private final CountDownLatch left = new CountDownLatch(1);
  private final Semaphore nudges = new Semaphore(0);
  private volatile boolean leaving;
  private GroupSettings settings;
  private KeptConnection connection;
  private Lease lease;

  @PostConstruct
  void prepare() {
    settings = GroupSettings.read(ConfigProvider.getConfig());
    connection = new KeptConnection(database);
    lease =
        new Lease(
            connection,
            new Candidate(settings.name(), settings.grouped(), ""),
            settings.lease(),
            System::nanoTime);
  }

  /** Throws where this instance must not work on the database. */
  public void join() {
    try {
      if (isGrouped()) {
        lease.keyChanged(secrets.keyIdForGroup(all().isEmpty()));
      }
      Optional<String> objection = lease.join();
      // Who is in the way may have died a moment ago.
      for (long beats = settings.lease().dividedBy(BEAT) + 1;
          objection.isPresent() && beats > 0;
          beats--) {
        LockSupport.parkNanos(BEAT.toNanos());
        objection = lease.join();
      }
      if (objection.isPresent()) {
        throw Refusal.conflict(objection.get());
      }
      if (!isGrouped()) {
        lease.offerToLead(true);
        lease.beat();
      }
    } catch (Refusal refused) {
      throw new IllegalStateException(
          "It may not join its database: " + refused.getMessage(), refused);
    } finally {
      connection.close();
    }
    threads.named("lease").newThread(this::beatUntilLeaving).start();
  }

  /** Gives the lease up, so that others take over without waiting for it to expire. */
  public void leave() {
    leaving = true;
    nudges.release();
    try {
      if (!left.await(5, TimeUnit.SECONDS)) {
        LOG.warning("The lease could not be given up, and will expire");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public boolean isGrouped() {
    return settings.grouped();
  }

  public String name() {
    return settings.name();
  }

  public Duration leaseLength() {
    return settings.lease();
  }

  /** {@link Lease#NONE} while this instance holds no lease. */
  public long epoch() {
    return lease.epoch();
  }

  /** Whether devices, schedules and subscriptions are this instance's. A single one leads. */
  public boolean leads() {
    return lease.leads();
  }

  /** Whether this instance holds a lease that nobody can have taken yet. */
  public boolean isSure() {
    return lease.isSure(lease.epoch());
  }

  public boolean surelyLeads() {
    long epoch = lease.epoch();
    return lease.leads() && lease.isSure(epoch);
  }

  /** Waits while it is open whether the epoch still holds, and tells whether it surely does. */
  public boolean confirm(long epoch, BooleanSupplier worthWaiting) {
    while (!lease.isSure(epoch)) {
      if (epoch == Lease.NONE || lease.epoch() != epoch || !worthWaiting.getAsBoolean()) {
        return false;
      }
      LockSupport.parkNanos(GLANCE.toNanos());
    }
    return true;
  }

  /** In the order in which they joined. */
  public List<Member> all() {
    return new Members(Sql.on(database)).all();
  }

  /** Changes the secret key, which other instances could not follow. */
  public StoredSecrets.Rotation rotateKey() {
    if (all().size() > 1) {
      throw Refusal.conflict(
          "The other instances would lack the new key. Stop them, rotate the key, and copy secret.key to them");
    }
    StoredSecrets.Rotation rotation = secrets.rotate();
    if (isGrouped()) {
      lease.keyChanged(rotation.keyId());
    }
    return rotation;
  }

  void offerToLead(boolean ready) {
    lease.offerToLead(ready);
    nudges.release();
  }

  List<Long> epochs() {
    return lease.epochs();
  }

  private void beatUntilLeaving() {
    try {
      while (!leaving) {
        attempt(lease::beat);
        pause();
      }
      attempt(lease::leave);
    } finally {
      connection.close();
      left.countDown();
    }
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.log(Database.isAway(e) ? Level.FINE : Level.WARNING, "The lease was not renewed", e);
    }
    if (!isGrouped()) {
      connection.close();
    }
  }

  private void pause() {
    try {
      if (nudges.tryAcquire(BEAT.toMillis(), TimeUnit.MILLISECONDS)) {
        nudges.drainPermits();
      }
    } catch (InterruptedException containerIsStopping) {
      LOG.fine("Runs are still draining, so the lease is kept");
    }
  }
}
