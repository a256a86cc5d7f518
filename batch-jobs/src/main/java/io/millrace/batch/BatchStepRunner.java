package io.millrace.batch;

import io.millrace.core.run.StepRunner;
import jakarta.batch.runtime.BatchStatus;
import java.util.List;
import java.util.Properties;
import java.util.function.IntConsumer;
import org.jberet.job.model.Job;
import org.jberet.job.model.JobBuilder;
import org.jberet.job.model.StepBuilder;
import org.jberet.operations.JobOperatorImpl;

/** Runs a workflow, or a loop's body, as a Jakarta Batch job with a step per node. */
public final class BatchStepRunner implements StepRunner {

  @Override
  public void run(String jobName, List<String> stepNames, IntConsumer step) {
    NodeBatchlet batchlet = new NodeBatchlet(step);
    JobOperatorImpl operator = new JobOperatorImpl(new InlineEnvironment(batchlet));
    long executionId = operator.start(job(jobName, stepNames), new Properties());
    batchlet.rethrow();
    BatchStatus status = operator.getJobExecution(executionId).getBatchStatus();
    if (status != BatchStatus.COMPLETED || batchlet.stepsRun() != stepNames.size()) {
      throw new IllegalStateException(
          "The job '%s' ended %s after %d of %d steps"
              .formatted(jobName, status, batchlet.stepsRun(), stepNames.size()));
    }
  }

  /** JBeret writes into a job while it runs it, so each run builds its own. */
  private static Job job(String name, List<String> stepNames) {
    // A job shares its namespace with its steps, and no node id has a space.
    JobBuilder job = new JobBuilder("millrace " + name).restartable(false);
    for (int index = 0; index < stepNames.size(); index++) {
      StepBuilder step = new StepBuilder(stepNames.get(index)).batchlet(NodeBatchlet.REF);
      step.endOn(NodeBatchlet.HALTED).exitStatus(NodeBatchlet.HALTED);
      if (index + 1 < stepNames.size()) {
        step.next(stepNames.get(index + 1));
      }
      job.step(step.build());
    }
    return job.build();
  }
}
