package io.millrace.ejb.runs;

import io.millrace.ejb.support.Database;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Claims the queued runs that the broker gives this instance. A single instance gets none. */
@MessageDriven(
    activationConfig =
        @ActivationConfigProperty(
            propertyName = "destinationType",
            propertyValue = "jakarta.jms.Queue"))
public class RunListener implements MessageListener {
  private static final Logger LOG = Logger.getLogger(RunListener.class.getName());

  @Inject private Recovery recovery;

  @Override
  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public void onMessage(Message message) {
    try {
      recovery.takeAnnounced(Long.parseLong(message.getBody(String.class)));
    } catch (JMSException | RuntimeException e) {
      LOG.log(Database.isAway(e) ? Level.FINE : Level.WARNING, "A run is left for the sweep", e);
    }
  }
}
