package com.example.workorders;

/** Its payload is its properties, with the order under its alias: {@code {order, releasedBy}}. */
public record OrderReleased(WorkOrder workOrder, String releasedBy) {}
