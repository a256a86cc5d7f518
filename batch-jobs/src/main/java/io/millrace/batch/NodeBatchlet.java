package io.millrace.batch;

import jakarta.batch.api.AbstractBatchlet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The batchlet of every step of one job. Steps run in a row, so it counts to know which it is. */
final class NodeBatchlet extends AbstractBatchlet {
  static final String REF = "node";
  static final String HALTED = "HALTED";
  private static final String SETTLED = "SETTLED";

  private final IntConsumer step;
  private int stepsRun;
  private @Nullable Throwable thrown;

  NodeBatchlet(IntConsumer step) {
    this.step = step;
  }

  @Override
  public String process() {
    try {
      step.accept(stepsRun++);
      return SETTLED;
    } catch (RuntimeException | Error e) {
      // Most are the engine parking or ending a run, which JBeret would log as faults and swallow.
      thrown = e;
      return HALTED;
    }
  }

  int stepsRun() {
    return stepsRun;
  }

  void rethrow() {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }
}
