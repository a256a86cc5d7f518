package io.millrace.core.node;

/** The configuration of a node type that has none. */
public record NoConfig() {}
