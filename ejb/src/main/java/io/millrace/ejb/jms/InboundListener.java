package io.millrace.ejb.jms;

import io.millrace.nodes.jms.InboundMessage;
import jakarta.annotation.Resource;
import jakarta.ejb.MessageDrivenContext;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;

/** What the two message-driven beans share. The server's descriptor names their destinations. */
public abstract class InboundListener {
  private static final Logger LOG = Logger.getLogger(InboundListener.class.getName());
  private static final Duration BEFORE_REDELIVERY = Duration.ofMillis(500);

  @Inject private Inbox inbox;
  @Resource private MessageDrivenContext context;

  /** Never throws: resource adapters count exceptions, and give a message up after a few. */
  void receive(InboundMessage.Inlet source, Message message) {
    try {
      if (inbox.take(source, message)) {
        return;
      }
    } catch (JMSException | RuntimeException | Error fault) {
      LOG.warning(() -> "A JMS message goes back to the broker: " + fault);
    }
    context.setRollbackOnly();
    LockSupport.parkNanos(BEFORE_REDELIVERY.toNanos());
  }
}
