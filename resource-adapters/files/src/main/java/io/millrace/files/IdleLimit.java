package io.millrace.files;

import java.util.concurrent.TimeUnit;

/** Gives up a link that has lain unused, which a server or firewall may have dropped in silence. */
public final class IdleLimit {
  public static final String DOC =
      "A link that was idle for longer is opened anew before it is used.";

  private final long nanos;
  private volatile long lastUse = System.nanoTime();

  public IdleLimit(int seconds) {
    nanos = TimeUnit.SECONDS.toNanos(seconds);
  }

  /** Notes a use, and tells whether it came in time. */
  public boolean renew() {
    long before = lastUse;
    lastUse = System.nanoTime();
    return lastUse - before <= nanos;
  }
}
