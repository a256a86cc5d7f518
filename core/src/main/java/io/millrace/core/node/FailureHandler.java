package io.millrace.core.node;

/** A node that is given the failure of the node before it, as its one delivery. */
public interface FailureHandler<C extends Record> extends Node<C> {}
