package io.millrace.connector;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * The parameters of a subscription, on a resident link. Subscribers with equal parameters share
 * one, and it is started again on each new link.
 */
public interface Feed<C, L extends Link> {
  /** Starts handing events to {@code sink}, from any thread, until the result is closed. */
  AutoCloseable start(L link, C config, Consumer<JsonNode> sink) throws IOException;
}
