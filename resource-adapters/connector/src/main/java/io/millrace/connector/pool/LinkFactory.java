package io.millrace.connector.pool;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import io.millrace.connector.Subscription;
import io.millrace.connector.profile.Device;
import io.millrace.core.node.Services;
import java.util.function.Consumer;

/** The JCA connection factory of every adapter, bound at {@code eis/millrace/ADAPTER}. */
public interface LinkFactory {
  /** Waits for a link to the device, and runs the task on it. Fails with {@code NodeFailure}. */
  JsonNode call(Device device, LinkTask task, Services services);

  /** Starts the feed as soon as the device can be reached, and again after each lost link. */
  Subscription subscribe(
      Device device, Feed<Record, Link> feed, Consumer<JsonNode> listener, Services services);

  /** Closes the links and feeds of a device that has been retired. */
  void release(Device device);

  Health health(Device device);
}
