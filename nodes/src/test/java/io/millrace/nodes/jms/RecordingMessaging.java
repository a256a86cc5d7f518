package io.millrace.nodes.jms;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.nodes.sql.JndiName;
import java.util.ArrayList;
import java.util.List;

/** A server that has every destination, and keeps what is sent. */
final class RecordingMessaging implements Messaging {
  final List<OutboundMessage> sent = new ArrayList<>();
  int failures;

  @Override
  public boolean hasDestination(JndiName name) {
    return true;
  }

  @Override
  public boolean hasConnectionFactory(JndiName name) {
    return true;
  }

  @Override
  public String send(OutboundMessage message, Runnable beforeSending) {
    beforeSending.run();
    sent.add(message);
    if (failures-- > 0) {
      throw new NodeFailure(ErrorCode.NETWORK_ERROR, "The link broke");
    }
    return "ID:" + sent.size();
  }
}
