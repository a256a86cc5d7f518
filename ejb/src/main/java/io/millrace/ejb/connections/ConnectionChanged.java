package io.millrace.ejb.connections;

/** A CDI event: a connection was saved or deleted, and runs already see that. */
public record ConnectionChanged(String connectionId) {}
