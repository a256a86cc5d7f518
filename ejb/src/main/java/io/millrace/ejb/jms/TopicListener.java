package io.millrace.ejb.jms;

import io.millrace.ejb.group.Membership;
import io.millrace.nodes.jms.InboundMessage;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;

/** Listens to the inbound topic. The broker keeps its messages while Millrace is down. */
@MessageDriven(
    activationConfig = {
      @ActivationConfigProperty(
          propertyName = "destinationType",
          propertyValue = "jakarta.jms.Topic"),
      @ActivationConfigProperty(propertyName = "subscriptionDurability", propertyValue = "Durable"),
      @ActivationConfigProperty(propertyName = "subscriptionName", propertyValue = "millrace"),
      @ActivationConfigProperty(propertyName = "clientId", propertyValue = "millrace")
    })
public class TopicListener extends InboundListener implements MessageListener {
  @Inject private Membership membership;

  @Override
  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void onMessage(Message message) {
    // In a group this is a spare copy of what GroupTopic reads.
    if (!membership.isGrouped()) {
      receive(InboundMessage.Inlet.TOPIC, message);
    }
  }
}
