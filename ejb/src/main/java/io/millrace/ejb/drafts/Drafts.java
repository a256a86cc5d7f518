package io.millrace.ejb.drafts;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
import io.millrace.core.run.Engine;
import io.millrace.core.simulation.Evaluator;
import io.millrace.core.simulation.Sample;
import io.millrace.core.simulation.Simulator;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Threads;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.workflows.WorkflowEditor;
import io.millrace.nodes.manual.ManualTrigger;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Tries out documents that are not saved. */
@ApplicationScoped
public class Drafts {
  /** Each holds a thread of the web server, and its records in memory. */
  private static final int AT_ONCE = 8;

  private static final Duration WAIT_FOR_TURN = Duration.ofSeconds(10);
  private static final Duration EVALUATION_LIMIT = Duration.ofSeconds(5);

  /** The document that a request is about, and the saved workflow whose secrets it may use. */
  public record Subject(ObjectNode document, @Nullable Long workflowId) implements Checked {
    @Override
    public void check(Problems problems) {
      if (document.isEmpty()) {
        problems.add("document", "is required");
      }
    }
  }

  /** The node that is to run alone. */
  public record OneNode(String nodeId) {}

  private final Semaphore turns = new Semaphore(AT_ONCE, true);

  @Inject
  @ConfigProperty(name = "millrace.simulation.seconds", defaultValue = "30")
  private int simulationSeconds;

  @Inject private WorkflowEditor editor;
  @Inject private NodeCatalog catalog;
  @Inject private Engine engine;
  @Inject private Threads threads;

  private ScheduledThreadPoolExecutor watchdog;
  private Simulator simulator;
  private Evaluator evaluator;

  @PostConstruct
  void prepare() {
    watchdog = new ScheduledThreadPoolExecutor(1, threads.named("simulations"));
    watchdog.setRemoveOnCancelPolicy(true);
    String plainTrigger = NodeDefinition.of(new ManualTrigger()).id();
    simulator =
        new Simulator(
            catalog, engine, plainTrigger, watchdog, Duration.ofSeconds(simulationSeconds));
    evaluator = new Evaluator(watchdog, EVALUATION_LIMIT);
  }

  /** Here, so that the thread is the application's and not that of the first request. */
  void start(@Observes Started started) {
    watchdog.prestartCoreThread();
  }

  void stop(@Observes Stopping stopping) {
    watchdog.shutdownNow();
  }

  public JsonNode simulate(JsonNode request, Actor author) {
    Simulator.Draft draft = draft(request, author);
    Simulator.Request what = ConfigBinder.bindKnown(Simulator.Request.class, request);
    return inTurn(() -> simulator.simulate(draft, what));
  }

  public JsonNode runNode(JsonNode request, Actor author) {
    Simulator.Draft draft = draft(request, author);
    String nodeId = ConfigBinder.bindKnown(OneNode.class, request).nodeId();
    Sample sample = ConfigBinder.bindKnown(Sample.class, request);
    return inTurn(() -> simulator.runNode(draft, nodeId, sample));
  }

  public JsonNode evaluate(JsonNode request) {
    Evaluator.Source source = ConfigBinder.bindKnown(Evaluator.Source.class, request);
    Sample sample = ConfigBinder.bindKnown(Sample.class, request);
    return inTurn(() -> evaluator.evaluate(source, sample));
  }

  private Simulator.Draft draft(JsonNode request, Actor author) {
    Subject subject = ConfigBinder.bindKnown(Subject.class, request);
    Problems problems = new Problems();
    JsonNode admitted = editor.admit(subject.document(), subject.workflowId(), author, problems);
    return new Simulator.Draft(
        admitted, requireNonNullElse(subject.workflowId(), 0L), problems.list());
  }

  private JsonNode inTurn(Supplier<JsonNode> work) {
    try {
      if (!turns.tryAcquire(WAIT_FOR_TURN.toSeconds(), TimeUnit.SECONDS)) {
        throw Refusal.tooManyRequests(
            "The server is busy with %d simulations, which is its limit".formatted(AT_ONCE),
            WAIT_FOR_TURN.toSeconds());
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "The server is stopping");
    }
    try {
      return work.get();
    } finally {
      turns.release();
    }
  }
}
