package io.millrace.plugin;

/**
 * A CDI event for a plugin's own set-up: the database answers, and no workflow is running yet. An
 * observer that throws keeps the application from starting.
 */
public record MillraceStarting() {}
