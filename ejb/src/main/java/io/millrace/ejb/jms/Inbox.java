package io.millrace.ejb.jms;

import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.runs.Patience;
import io.millrace.nodes.jms.InboundMessage;
import io.millrace.nodes.jms.MessageBody;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Turns each inbound message into runs or a dead letter. */
@ApplicationScoped
public class Inbox {
  private static final Logger LOG = Logger.getLogger(Inbox.class.getName());

  /** Below the five minutes after which servers commonly time a transaction out. */
  private static final Duration LONGEST_HOLD = Duration.ofMinutes(4);

  @Inject private MessageRouter router;
  @Inject private DeadLetters deadLetters;
  @Inject private JndiMessaging messaging;

  private volatile boolean stopping;

  /** Returns whether the message is on record, so that the broker may forget it. */
  public boolean take(InboundMessage.Inlet source, Message delivered) throws JMSException {
    InboundMessage message = copy(source, delivered);
    long end = System.nanoTime() + LONGEST_HOLD.toNanos();
    return Patience.persist(
        () -> {
          String objection = router.route(message).objection();
          if (objection != null) {
            deadLetters.add(message, objection);
          }
        },
        fault -> deadLetters.add(message, "The message could not start its runs: " + fault),
        millis -> {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
          return !stopping
              && !Thread.currentThread().isInterrupted()
              && end - System.nanoTime() > 0;
        });
  }

  private InboundMessage copy(InboundMessage.Inlet source, Message delivered) throws JMSException {
    InboundMessage message = MessageReader.read(source, delivered);
    if (!(message.body() instanceof MessageBody.Unreadable unreadable)) {
      return message;
    }
    String fate;
    try {
      fate = "The original is on " + messaging.setAside(delivered);
    } catch (JMSException | RuntimeException e) {
      LOG.log(Level.WARNING, "An unreadable JMS message could not be set aside", e);
      fate = "The original could not be kept: " + e.getMessage();
    }
    return message.withBody(new MessageBody.Unreadable(unreadable.reason() + ". " + fate));
  }

  void stop(@Observes Stopping event) {
    stopping = true;
  }
}
