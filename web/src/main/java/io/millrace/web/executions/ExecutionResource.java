package io.millrace.web.executions;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.journal.ExecutionStatus;
import io.millrace.core.journal.WriteDecision;
import io.millrace.core.json.Json;
import io.millrace.core.node.LogLevel;
import io.millrace.core.view.LogView;
import io.millrace.ejb.journal.ExecutionFilter;
import io.millrace.ejb.journal.Executions;
import io.millrace.ejb.retention.Retention;
import io.millrace.ejb.runs.RunActions;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.jspecify.annotations.Nullable;

/** The record of runs, and what a person can do to one. */
@Path("/executions")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ExecutionResource {
  record Resumption(@Nullable WriteDecision write) {}

  record Cleanup(@Min(0) @Max(36_500) @Nullable Integer days, @Nullable Long workflow) {}

  @Inject private Executions executions;
  @Inject private RunActions actions;
  @Inject private Retention retention;
  @Inject private ExecutionReplies replies;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    Query query = new Query(uri);
    ExecutionFilter filter =
        new ExecutionFilter(
            query.number("workflow"),
            query.choice("status", ExecutionStatus.class),
            query.text("trigger_type"),
            query.choice("error_code", ErrorCode.class),
            query.flag("awaits_decision"),
            query.time("since"),
            query.time("until"),
            query.number("before"));
    return Query.reply(executions.list(filter, query.window()).map(replies::summary));
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") long id) {
    return replies.detail(actions.get(id));
  }

  @GET
  @Path("/{id}/logs")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode logs(@PathParam("id") long id, @Context UriInfo uri) {
    Query query = new Query(uri);
    return Query.reply(
        query
            .window()
            .of(
                LogView.of(
                    actions.get(id), query.choice("level", LogLevel.class), query.text("node"))));
  }

  @POST
  @Path("/{id}/resume")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode resume(@PathParam("id") long id, JsonNode body, @Context SecurityContext caller) {
    return replies.detail(
        actions.resume(
            id,
            ConfigBinder.bind(Resumption.class, body).write(),
            caller.getUserPrincipal().getName()));
  }

  @POST
  @Path("/{id}/cancel")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode cancel(@PathParam("id") long id, @Context SecurityContext caller) {
    actions.cancel(id, caller.getUserPrincipal().getName());
    return get(id);
  }

  @POST
  @Path("/{id}/dismiss")
  @RolesAllowed(Roles.OPERATOR)
  public JsonNode dismiss(@PathParam("id") long id, @Context SecurityContext caller) {
    actions.dismiss(id, caller.getUserPrincipal().getName());
    return get(id);
  }

  @POST
  @Path("/{id}/rerun")
  @RolesAllowed(Roles.OPERATOR)
  public void rerun(
      @PathParam("id") long id, @Context UriInfo uri, @Suspended AsyncResponse response) {
    replies.start(actions.rerunOf(id), new Query(uri), response);
  }

  @POST
  @Path("/cleanup")
  @RolesAllowed(Roles.ADMIN)
  public JsonNode cleanup(JsonNode body) {
    Cleanup asked = ConfigBinder.bind(Cleanup.class, body);
    return Json.object().put("deleted", retention.prune(asked.workflow(), asked.days()));
  }
}
