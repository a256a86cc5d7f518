package com.example.workorders;

import io.millrace.plugin.PayloadProvider;
import java.util.Map;

/** An event that chooses its own payload. */
public record CustomerAdded(Customer customer) implements PayloadProvider {
  @Override
  public Map<String, ?> toPayload() {
    return Map.of("customer_name", customer.getName());
  }
}
