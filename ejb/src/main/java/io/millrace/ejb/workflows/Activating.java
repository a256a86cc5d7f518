package io.millrace.ejb.workflows;

import io.millrace.core.config.Problems;

/**
 * A CDI event: a version is about to go live. An observer refuses that by adding to the problems.
 *
 * @param others what is live, without the workflow's own earlier version
 */
public record Activating(WorkflowVersion version, LiveSet others, Problems problems) {}
