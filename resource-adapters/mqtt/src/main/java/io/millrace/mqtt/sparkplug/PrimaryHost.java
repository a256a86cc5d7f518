package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;

/** What a host application's STATE messages have said during one session. */
final class PrimaryHost {
  private static final Logger LOG = Logger.getLogger(PrimaryHost.class.getName());

  private final CountDownLatch heard = new CountDownLatch(1);
  private long onlineSince = Long.MIN_VALUE;
  private volatile boolean online;
  private volatile boolean left;

  /**
   * Only one thread calls this. A message older than the host's birth is a late will, and is
   * ignored.
   */
  void hear(byte[] state) {
    try {
      JsonNode json = Json.parse(state);
      long time = json.path("timestamp").asLong();
      if (json.path("online").isBoolean() && time >= onlineSince) {
        if (json.path("online").booleanValue()) {
          onlineSince = time;
          online = true;
        } else {
          left = online;
        }
      }
    } catch (MalformedJsonException notState) {
      LOG.warning(
          () -> "A primary host's STATE is not Sparkplug 3.0 JSON: " + notState.getMessage());
    }
    heard.countDown();
  }

  /** Gives a retained STATE the time to arrive. */
  void awaitState(long millis) throws InterruptedException {
    if (!heard.await(millis, TimeUnit.MILLISECONDS)) {
      LOG.fine("The broker has no STATE of the primary host");
    }
  }

  boolean hasComeOnline() {
    return online;
  }

  boolean hasLeft() {
    return left;
  }
}
