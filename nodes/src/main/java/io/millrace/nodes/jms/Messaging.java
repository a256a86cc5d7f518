package io.millrace.nodes.jms;

import io.millrace.nodes.sql.JndiName;

/** The server's JMS resources. */
public interface Messaging {
  boolean hasDestination(JndiName name);

  boolean hasConnectionFactory(JndiName name);

  /**
   * Returns the message's id once the broker has it, or throws {@code NodeFailure}.
   *
   * @param beforeSending runs as the last thing before the message leaves
   */
  String send(OutboundMessage message, Runnable beforeSending);
}
