package io.millrace.core.kit;

import static io.millrace.core.kit.TestJson.json;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.json.Json;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
import io.millrace.core.node.Services;
import io.millrace.core.run.Engine;
import io.millrace.core.run.Interventions;
import io.millrace.core.run.RetryDriver;
import io.millrace.core.run.Run;
import io.millrace.core.run.RunLimits;
import io.millrace.core.run.StepRunner;
import io.millrace.core.view.ExecutionView;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a workflow on the real engine, with the journal in memory and a clock that skips long waits.
 * It starts at the node {@code start}, a manual trigger unless declared. Beside the given types it
 * knows {@code kit.view}, {@code kit.emit {json}} and {@code kit.fail {code, message}}.
 */
public final class FlowKit {
  private static final ScheduledExecutorService WATCHDOG =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "kit-watchdog");
            thread.setDaemon(true);
            return thread;
          });

  private final NodeCatalog catalog;
  private final Map<String, ObjectNode> nodes = new LinkedHashMap<>();
  private final ArrayNode edges = Json.array();
  private final Map<Class<?>, Object> services = new HashMap<>();
  private final MemoryJournal journal = new MemoryJournal();
  private final TestClock clock = new TestClock();
  private final AtomicLong ids = new AtomicLong();
  private JsonNode metadata = Json.object();
  private JsonNode facts = Json.object();
  private StepRunner steps = (job, names, step) -> IntStream.range(0, names.size()).forEach(step);
  private RunLimits limits = RunLimits.DEFAULT;
  private Workflow workflow;

  private FlowKit(List<Node<?>> types) {
    catalog = new NodeCatalog(Stream.concat(KitNodes.all().stream(), types.stream()).toList());
    node("start", "kit.start");
  }

  public static FlowKit of(Node<?>... types) {
    return new FlowKit(List.of(types));
  }

  /** With every node type on the class path. */
  public static FlowKit installed() {
    return new FlowKit(
        NodeCatalog.installed().all().stream().<Node<?>>map(NodeDefinition::node).toList());
  }

  public FlowKit node(String id, String type) {
    return node(id, type, "{}");
  }

  public FlowKit node(String id, String type, Object data) {
    nodes.put(id, Json.object().put("id", id).put("type", type).set("data", json(data)));
    workflow = null;
    return this;
  }

  /**
   * Adds edges written as {@code "a>b b:true>c"}. A node that is not declared passes its input on.
   */
  public FlowKit edges(String written) {
    for (String edge : written.strip().split("\\s+")) {
      String[] ends = edge.split(">");
      String[] source = ends[0].split(":", 2);
      edges
          .addObject()
          .put("source", source[0])
          .put("target", ends[1])
          .put("sourceHandle", source.length > 1 ? source[1] : null);
      Stream.of(source[0], ends[1])
          .filter(id -> !nodes.containsKey(id))
          .forEach(id -> node(id, "kit.view"));
    }
    workflow = null;
    return this;
  }

  public FlowKit metadata(Object value) {
    metadata = json(value);
    workflow = null;
    return this;
  }

  public FlowKit facts(Object value) {
    facts = json(value);
    return this;
  }

  public <T> FlowKit service(Class<T> type, T service) {
    services.put(type, service);
    return this;
  }

  public FlowKit steps(StepRunner runner) {
    steps = runner;
    return this;
  }

  public FlowKit limits(RunLimits lower) {
    limits = lower;
    return this;
  }

  public MemoryJournal journal() {
    return journal;
  }

  public TestClock clock() {
    return clock;
  }

  public ObjectNode document() {
    ObjectNode document = Json.object().put("title", "Test");
    document.set("metadata", metadata);
    document.set("edges", edges);
    return document.set("nodes", Json.array().addAll(nodes.values()));
  }

  /** What saving would report, references included. */
  public List<Problem> problems() {
    try {
      new WorkflowReader(catalog).read(document(), services(), new Problems());
      return List.of();
    } catch (InvalidDocumentException refused) {
      return refused.problems();
    }
  }

  public void assertInvalid(String nodeId, String field, String messagePart) {
    assertThat(problems())
        .anySatisfy(
            problem -> {
              assertThat(problem.nodeId()).isEqualTo(nodeId);
              assertThat(problem.field()).isEqualTo(field);
              assertThat(problem.message()).contains(messagePart);
            });
  }

  public FlowResult run() {
    return run("{}");
  }

  public FlowResult run(Object input) {
    return runFrom("start", input);
  }

  public FlowResult runFrom(String nodeId, Object input) {
    return finish(admit(nodeId, input));
  }

  /** Stores a run without starting it, and returns its id. */
  public long admit(String nodeId, Object input) {
    var execution =
        new Execution(
            ids.incrementAndGet(),
            1,
            1,
            nodeId,
            "manual",
            json(input),
            facts,
            clock.instant(),
            null);
    journal.commit(
        Commit.following(
            StoredRun.fresh(execution),
            List.of(),
            Progress.NEW.unfinished(ExecutionStatus.RUNNING, null)));
    return execution.id();
  }

  /** Takes a run up from the journal, as a server does after a wait or a crash, until it ends. */
  public FlowResult finish(long id) {
    Progress progress = advance(load(id));
    while (!progress.status().isFinished()) {
      clock.set(requireNonNullElse(progress.wakeAt(), clock.instant()));
      progress = advance(load(id));
    }
    return result(id);
  }

  public FlowResult resume(FlowResult failed, WriteDecision write) {
    journal.commit(
        Interventions.resume(journal.load(failed.id()), write, "tester", clock.instant()));
    return finish(failed.id());
  }

  public FlowResult result(long id) {
    return new FlowResult(new ExecutionView(journal.load(id), document()).detail("test"));
  }

  public Run load(long id) {
    return new Run(
        new Engine(journal, steps, FlowKit::retry, services(), clock, limits),
        workflow(),
        journal.load(id));
  }

  /** Takes a run as far as it goes in one stay, with its timeouts enforced. */
  public Progress advance(Run run) {
    Future<?> watch =
        WATCHDOG.scheduleWithFixedDelay(run::enforceTimeout, 20, 20, TimeUnit.MILLISECONDS);
    try {
      return run.advance();
    } finally {
      watch.cancel(false);
    }
  }

  private synchronized Workflow workflow() {
    if (workflow == null) {
      workflow = new WorkflowReader(catalog).read(document());
    }
    return workflow;
  }

  private Services services() {
    return new Services() {
      @Override
      public <T> T service(Class<T> type) {
        return type.cast(
            requireNonNull(services.get(type), () -> "The kit has no " + type.getName()));
      }
    };
  }

  private static void retry(Runnable attempt) {
    try {
      attempt.run();
    } catch (RetryDriver.AnotherAttempt again) {
      retry(attempt);
    }
  }
}
