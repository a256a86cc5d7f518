package com.example.workorders;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.LocalDate;

/** Ordinary application code: it stores entities and fires CDI events. */
@ApplicationScoped
public class WorkOrders {
  @PersistenceContext(unitName = "work-orders")
  private EntityManager entities;

  @Inject private Event<OrderReleased> released;
  @Inject private Event<CustomerAdded> added;

  /** Where the number is taken, the commit fails, and neither event starts a run. */
  @Transactional
  public void release(String number, int quantity, LocalDate due, String customerName, String by) {
    Customer customer = entities.find(Customer.class, customerName);
    if (customer == null) {
      customer = new Customer(customerName);
      entities.persist(customer);
      added.fire(new CustomerAdded(customer));
    }
    WorkOrder order = new WorkOrder(number, quantity, due, customer);
    entities.persist(order);
    released.fire(new OrderReleased(order, by));
  }
}
