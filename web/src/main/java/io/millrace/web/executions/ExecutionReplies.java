package io.millrace.web.executions;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.core.view.ExecutionView;
import io.millrace.ejb.journal.ExecutionEntity;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.RunHandle;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.ejb.workflows.WorkflowStore;
import io.millrace.web.api.Query;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Answers with executions, at once or when they have ended. */
@ApplicationScoped
public class ExecutionReplies {
  @Inject
  @ConfigProperty(name = "millrace.environment", defaultValue = SettingDefaults.ENVIRONMENT)
  private String environment;

  @Inject
  @ConfigProperty(name = "millrace.wait.seconds", defaultValue = SettingDefaults.WAIT_SECONDS)
  private int waitSeconds;

  @Inject private Runs runs;
  @Inject private WorkflowStore workflows;

  /** With {@code wait=true} the reply is the finished execution. Without, it is 202 and the id. */
  public void start(Admission admission, Query query, AsyncResponse response) {
    if (!Boolean.TRUE.equals(query.flag("wait"))) {
      response.resume(accepted(runs.start(admission).id()));
      return;
    }
    JsonNode document =
        workflows
            .version(admission.version().workflowId(), admission.version().number())
            .document();
    RunHandle run = runs.runHere(admission);
    // A run that waits for long, or outlasts the server, is still on record under its id.
    var unused =
        run.ended()
            .thenApply(
                ended ->
                    Response.ok(new ExecutionView(ended.run(), document).detail(environment))
                        .build())
            .orTimeout(waitSeconds, TimeUnit.SECONDS)
            .whenComplete(
                (reply, unfinished) -> response.resume(reply == null ? accepted(run.id()) : reply));
  }

  JsonNode summary(ExecutionEntity row) {
    return ExecutionView.summary(row.execution(), row.progress(), environment);
  }

  JsonNode detail(StoredRun run) {
    JsonNode document =
        workflows.version(run.execution().workflowId(), run.execution().version()).document();
    return new ExecutionView(run, document).detail(environment);
  }

  private static Response accepted(long id) {
    return Response.accepted(Json.object().put("id", id)).build();
  }
}
