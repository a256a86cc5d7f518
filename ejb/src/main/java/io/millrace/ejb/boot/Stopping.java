package io.millrace.ejb.boot;

/**
 * A CDI event: triggers are off and runs have drained, so links, threads and child processes can be
 * closed. The database is still there.
 */
public record Stopping() {}
