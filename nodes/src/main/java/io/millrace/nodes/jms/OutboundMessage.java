package io.millrace.nodes.jms;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.nodes.sql.JndiName;
import org.jspecify.annotations.Nullable;

/**
 * A persistent message that is to be sent.
 *
 * @param connectionFactory null for Millrace's own
 * @param timeToLiveMs 0 for no limit
 */
public record OutboundMessage(
    JndiName destination,
    @Nullable JndiName connectionFactory,
    String type,
    String correlationId,
    ObjectNode properties,
    int priority,
    long timeToLiveMs,
    MessageBody body) {}
