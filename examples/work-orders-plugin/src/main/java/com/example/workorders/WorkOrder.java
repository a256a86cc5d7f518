package com.example.workorders;

import io.millrace.plugin.HasModelFields;
import io.millrace.plugin.ModelFields;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.LocalDate;

/** An entity that says itself what workflows may see of it. */
@Entity
@Table(schema = "work_orders", name = "work_order")
public class WorkOrder implements HasModelFields {
  @Id private String number;
  private int quantity;
  private LocalDate due;

  @ManyToOne
  @JoinColumn(name = "customer")
  private Customer customer;

  protected WorkOrder() {}

  WorkOrder(String number, int quantity, LocalDate due, Customer customer) {
    this.number = number;
    this.quantity = quantity;
    this.due = due;
    this.customer = customer;
  }

  public String getNumber() {
    return number;
  }

  public int getQuantity() {
    return quantity;
  }

  public LocalDate getDue() {
    return due;
  }

  public Customer getCustomer() {
    return customer;
  }

  @Override
  public ModelFields modelFields() {
    return ModelFields.of("number", "Number")
        .withField("quantity", "Quantity")
        .withField("due", "Due date")
        .withRelation("customer", ModelFields.of("name", "Name"))
        .withAlias("order");
  }
}
