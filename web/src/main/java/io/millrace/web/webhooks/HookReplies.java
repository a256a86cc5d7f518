package io.millrace.web.webhooks;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.Progress;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.ejb.runs.RunActions;
import io.millrace.ejb.runs.RunHandle;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.web.api.ProblemReply;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Answers a webhook whose run is stored. No answer from here invites the sender to try again. */
@ApplicationScoped
public class HookReplies {
  private static final Logger LOG = Logger.getLogger(HookReplies.class.getName());

  @Inject
  @ConfigProperty(name = "millrace.wait.seconds", defaultValue = SettingDefaults.WAIT_SECONDS)
  private int waitSeconds;

  @Inject private Runs runs;
  @Inject private RunActions actions;

  static void accepted(long id, HttpServletResponse response) throws IOException {
    write(HttpServletResponse.SC_ACCEPTED, id, Json.object().put("id", id), response);
  }

  /** Frees the thread where the run is parked or queued. */
  void whenEnded(RunHandle run, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    if (run.ended().isDone()) {
      answer(
          run.id(), run.ended().isCompletedExceptionally() ? null : run.ended().join(), response);
      return;
    }
    AsyncContext later = request.startAsync();
    later.setTimeout(0);
    var unused =
        run.ended()
            .copy()
            .orTimeout(waitSeconds, TimeUnit.SECONDS)
            .whenComplete(
                (ended, unfinished) -> later.start(() -> answerLater(run.id(), ended, later)));
  }

  /** For a run that an earlier request may have started, and that may be over or even pruned. */
  void whenEnded(long id, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Optional<RunHandle> inHand = runs.find(id);
    if (inHand.isPresent()) {
      whenEnded(inHand.get(), request, response);
    } else {
      answer(id, stored(id), response);
    }
  }

  private RunHandle.@Nullable Ended stored(long id) {
    try {
      StoredRun run = actions.get(id);
      return run.progress().status().isFinished() ? RunHandle.Ended.of(run) : null;
    } catch (Refusal notKept) {
      return null;
    }
  }

  private static void answerLater(long id, RunHandle.@Nullable Ended ended, AsyncContext later) {
    try {
      answer(id, ended, (HttpServletResponse) later.getResponse());
    } catch (IOException senderHasGone) {
      LOG.log(Level.FINE, "A webhook's sender did not wait for its answer", senderHasGone);
    } finally {
      later.complete();
    }
  }

  /** Where the end is not known, the sender is told that the run is stored. */
  private static void answer(long id, RunHandle.@Nullable Ended ended, HttpServletResponse response)
      throws IOException {
    if (ended == null) {
      accepted(id, response);
      return;
    }
    Progress end = ended.run().progress();
    if (end.status() == ExecutionStatus.SUCCESS) {
      write(HttpServletResponse.SC_OK, id, ended.output(), response);
      return;
    }
    // The failure's message names hosts and devices, which are not the sender's business.
    ProblemReply problem =
        ProblemReply.of(
            500,
            "Execution %d ended as %s. Its record has the cause".formatted(id, end.status().key()));
    problem
        .body()
        .put("executionId", id)
        .put("errorCode", end.error() == null ? null : end.error().code().name());
    response.setHeader("X-Execution-Id", Long.toString(id));
    problem.writeTo(response);
  }

  private static void write(int status, long id, JsonNode body, HttpServletResponse response)
      throws IOException {
    byte[] bytes = Json.bytes(body);
    response.setStatus(status);
    response.setContentType("application/json");
    response.setHeader("X-Execution-Id", Long.toString(id));
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }
}
