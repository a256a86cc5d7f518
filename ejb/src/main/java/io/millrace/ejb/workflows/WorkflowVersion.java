package io.millrace.ejb.workflows;

import io.millrace.core.workflow.Workflow;

/** One version of a workflow, ready to run. */
public record WorkflowVersion(long workflowId, int number, Workflow workflow) {}
