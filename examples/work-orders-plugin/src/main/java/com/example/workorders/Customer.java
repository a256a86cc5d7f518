package com.example.workorders;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.List;

/** Knows nothing of Millrace, like an entity from another library. */
@Entity
@Table(schema = "work_orders", name = "customer")
public class Customer {
  @Id private String name;

  /** Not registered, so no workflow can read it, or filter by it. */
  private int discount;

  @OneToMany(mappedBy = "customer")
  @OrderBy("number")
  private List<WorkOrder> orders = new ArrayList<>();

  protected Customer() {}

  Customer(String name) {
    this.name = name;
  }

  public String getName() {
    return name;
  }

  public int getDiscount() {
    return discount;
  }

  public List<WorkOrder> getOrders() {
    return orders;
  }
}
