package com.example.workorders;

import io.millrace.plugin.EventType;
import io.millrace.plugin.ModelFields;
import io.millrace.plugin.Plugin;
import io.millrace.plugin.Registry;

/** Registers two events and one model. The other model, {@link WorkOrder}, declares itself. */
public class WorkOrdersPlugin implements Plugin {
  @Override
  public void register(Registry registry) {
    registry.event(
        EventType.of(OrderReleased.class, "Order released")
            .withIdentifier("workorders.order.released")
            .withDescription("A work order may now be produced.")
            .withGroup("Work orders"));
    registry.event(
        EventType.of(CustomerAdded.class, "Customer added")
            .withIdentifier("workorders.customer.added")
            .withDescription("A customer has placed a first order.")
            .withGroup("Work orders"));
    registry.model(
        Customer.class,
        ModelFields.of("name", "Name")
            .withRelation(
                "orders", ModelFields.of("number", "Number").withField("quantity", "Quantity"))
            .withAlias("customer"));
  }
}
