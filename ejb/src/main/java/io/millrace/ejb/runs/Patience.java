package io.millrace.ejb.runs;

import io.millrace.core.journal.JournalException;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Refusal;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries to store one message until that works. An outage or a full backlog is waited out. Any other
 * fault that keeps coming back is the message's own, and must not hold up those behind it.
 */
public final class Patience {
  private static final Logger LOG = Logger.getLogger(Patience.class.getName());
  private static final int FAULTS_TO_GIVE_UP = 5;
  private static final long FIRST_PAUSE_MILLIS = 20;
  private static final long LONGEST_PAUSE_MILLIS = 1000;

  /** Waits a number of milliseconds, and says whether another try may follow. */
  public interface Pause {
    boolean waitFor(long millis);
  }

  private Patience() {}

  /** Returns whether {@code store}, or in the end {@code giveUp} with the fault, has succeeded. */
  public static boolean persist(Runnable store, Consumer<Throwable> giveUp, Pause pause) {
    int faults = 0;
    boolean told = false;
    for (long millis = FIRST_PAUSE_MILLIS; ; millis = Math.min(2 * millis, LONGEST_PAUSE_MILLIS)) {
      Throwable fault = faultOf(store);
      if (fault == null) {
        return true;
      }
      faults = isPassing(fault) ? 0 : faults + 1;
      if (faults >= FAULTS_TO_GIVE_UP && faultOf(() -> giveUp.accept(fault)) == null) {
        LOG.log(Level.WARNING, "A message could not start its runs", fault);
        return true;
      }
      if (!told && millis == LONGEST_PAUSE_MILLIS) {
        told = true;
        LOG.warning(() -> "Incoming messages have to wait: " + fault.getMessage());
      }
      if (!pause.waitFor(millis)) {
        return false;
      }
    }
  }

  private static @Nullable Throwable faultOf(Runnable step) {
    try {
      step.run();
      return null;
    } catch (RuntimeException | Error fault) {
      return fault;
    }
  }

  private static boolean isPassing(Throwable fault) {
    return Database.isAway(fault)
        || Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
            .anyMatch(
                cause ->
                    (cause instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNAVAILABLE)
                        || (cause instanceof JournalException lost
                            && lost.reason() == JournalException.Reason.UNAVAILABLE));
  }
}
