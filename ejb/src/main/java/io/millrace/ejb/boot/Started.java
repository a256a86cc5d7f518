package io.millrace.ejb.boot;

/** A CDI event: the schema is up to date, and no trigger is live yet. */
public record Started() {}
