package io.millrace.nodes.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Feed;
import io.millrace.connector.Link;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One trigger's subscription. Its messages go to an {@link Inbox} and not to the feed's sink, which
 * could not hold back an acknowledgement.
 *
 * @param name tells its session at the broker from those of other triggers
 */
public record MqttFeed(String name, MqttTrigger.Config wanted, Inbox inbox)
    implements Feed<Record, Link> {

  /** Where messages are stored. */
  public interface Inbox {
    /**
     * Whether the message is stored. It may go on trying for as long as {@code connected} holds.
     */
    boolean store(JsonNode message, BooleanSupplier connected);

    /** Whether the trigger is gone, so that the broker need keep nothing more for it. */
    boolean isAbandoned();
  }

  /** The link of an MQTT connection. */
  public interface Source {
    AutoCloseable subscribe(MqttFeed feed) throws IOException;
  }

  @Override
  public AutoCloseable start(Link link, Record config, Consumer<JsonNode> sink) throws IOException {
    if (link instanceof Source source) {
      return source.subscribe(this);
    }
    throw new IOException("an MQTT trigger needs a connection of type mqtt");
  }
}
