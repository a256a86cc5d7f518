package io.millrace.web.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.core.node.Trigger;
import io.millrace.core.view.Times;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowFile;
import io.millrace.core.workflow.WorkflowNode;
import io.millrace.ejb.live.Watches;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.ejb.workflows.Requirements;
import io.millrace.ejb.workflows.VersionEntity;
import io.millrace.ejb.workflows.Versions;
import io.millrace.ejb.workflows.WorkflowEditor;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.ejb.workflows.WorkflowStore;
import io.millrace.ejb.workflows.WorkflowVersion;
import io.millrace.nodes.manual.ManualTrigger;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.executions.ExecutionReplies;
import io.millrace.web.security.Callers;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.AsyncResponse;
import jakarta.ws.rs.container.Suspended;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.jspecify.annotations.Nullable;

/** Workflows, their versions, and manual runs. */
@Path("/workflows")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class WorkflowResource {
  record Base(@Min(1) @Nullable Integer baseVersion) {}

  @Inject private WorkflowStore store;
  @Inject private WorkflowEditor editor;
  @Inject private Versions versions;
  @Inject private LiveWorkflows live;
  @Inject private ExecutionReplies replies;
  @Inject private Requirements requirements;
  @Inject private Watches watches;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    return Query.reply(store.list(new Query(uri).window()).map(this::summary));
  }

  @POST
  @RolesAllowed(Roles.EDITOR)
  public Response create(JsonNode document, @Context SecurityContext caller, @Context UriInfo uri) {
    WorkflowEntity created = editor.create(document, Callers.of(caller));
    return Response.created(uri.getAbsolutePathBuilder().path(Long.toString(created.id())).build())
        .entity(detail(created))
        .build();
  }

  @GET
  @Path("/{id}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode get(@PathParam("id") long id) {
    return detail(store.get(id));
  }

  @PUT
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode update(
      @PathParam("id") long id, JsonNode document, @Context SecurityContext caller) {
    return detail(editor.update(id, document, baseVersionIn(document), Callers.of(caller)));
  }

  @DELETE
  @Path("/{id}")
  @RolesAllowed(Roles.EDITOR)
  public void delete(@PathParam("id") long id) {
    live.delete(id);
  }

  @GET
  @Path("/{id}/versions")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode versions(@PathParam("id") long id, @Context UriInfo uri) {
    return Query.reply(
        store.versions(id, new Query(uri).window()).map(WorkflowResource::versionSummary));
  }

  @GET
  @Path("/{id}/versions/{version}")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode version(@PathParam("id") long id, @PathParam("version") int version) {
    return versionSummary(store.version(id, version))
        .setAll(Json.shallowCopy(editor.read(id, version)));
  }

  @POST
  @Path("/{id}/versions/{version}/restore")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode restore(
      @PathParam("id") long id,
      @PathParam("version") int version,
      JsonNode body,
      @Context SecurityContext caller) {
    return detail(editor.restore(id, version, baseVersionIn(body), Callers.of(caller)));
  }

  @GET
  @Path("/{id}/export")
  @RolesAllowed(Roles.VIEWER)
  public Response export(@PathParam("id") long id, @Context UriInfo uri) {
    Long version = new Query(uri).number("version");
    if (version != null && version != version.intValue()) {
      throw Refusal.notFound("version numbered", version);
    }
    return Response.ok(editor.export(id, version == null ? null : version.intValue()))
        .header("Content-Disposition", "attachment; filename=\"workflow-%d.json\"".formatted(id))
        .build();
  }

  @POST
  @Path("/import")
  @RolesAllowed(Roles.EDITOR)
  public Response importFile(JsonNode file, @Context UriInfo uri, @Context SecurityContext caller) {
    JsonNode document = WorkflowFile.open(file);
    Long into = new Query(uri).number("into");
    WorkflowEntity saved =
        into == null
            ? editor.create(document, Callers.of(caller))
            : editor.update(into, document, null, Callers.of(caller));
    Response.ResponseBuilder reply =
        into == null
            ? Response.created(uri.getBaseUriBuilder().path("workflows/" + saved.id()).build())
            : Response.ok();
    JsonNode body = Json.shallowCopy(detail(saved)).set("requires", requirements.of(document));
    return reply.entity(body).build();
  }

  @GET
  @Path("/{id}/live")
  @RolesAllowed(Roles.VIEWER)
  public JsonNode liveView(@PathParam("id") long id, @Context UriInfo uri) {
    return watches.poll(id, new Query(uri).text("after"));
  }

  @POST
  @Path("/{id}/activate")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode activate(@PathParam("id") long id) {
    return summary(live.activate(id));
  }

  @POST
  @Path("/{id}/pause")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode pause(@PathParam("id") long id) {
    return summary(live.pause(id));
  }

  @POST
  @Path("/{id}/run")
  @RolesAllowed(Roles.OPERATOR)
  public void run(
      @PathParam("id") long id,
      JsonNode payload,
      @Context UriInfo uri,
      @Suspended AsyncResponse response) {
    Query query = new Query(uri);
    WorkflowVersion version = versions.latest(id);
    WorkflowNode trigger = startOf(version.workflow(), query.text("trigger"));
    replies.start(
        new Admission(version, trigger, "manual", payload, Json.object(), null), query, response);
  }

  private static @Nullable Integer baseVersionIn(JsonNode body) {
    return ConfigBinder.bindKnown(Base.class, body).baseVersion();
  }

  /** The named trigger, of any type, or else the first manual one. */
  private static WorkflowNode startOf(Workflow workflow, @Nullable String named) {
    if (named != null) {
      return workflow
          .node(named)
          .filter(node -> node.is(Trigger.class))
          .orElseThrow(() -> Refusal.notFound("trigger", named));
    }
    return workflow.graph().nodes().stream()
        .filter(node -> node.is(ManualTrigger.class))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "This workflow has no manual trigger. Add one, or name another trigger: ?trigger=ID in the API, --trigger ID on the command line"));
  }

  private ObjectNode summary(WorkflowEntity workflow) {
    ObjectNode summary =
        Json.object()
            .put("id", workflow.id())
            .put("title", workflow.title())
            .put("version", workflow.latestVersion())
            .put("active", workflow.liveVersion() != null)
            .put("liveVersion", workflow.liveVersion())
            .put("createdAt", Times.text(workflow.createdAt()))
            .put("updatedAt", Times.text(workflow.updatedAt()));
    live.faultOf(workflow.id()).ifPresent(fault -> summary.put("fault", fault));
    return summary;
  }

  private JsonNode detail(WorkflowEntity workflow) {
    return summary(workflow)
        .setAll(Json.shallowCopy(editor.read(workflow.id(), workflow.latestVersion())));
  }

  private static ObjectNode versionSummary(VersionEntity version) {
    return Json.object()
        .put("id", version.workflowId())
        .put("version", version.version())
        .put("createdAt", Times.text(version.createdAt()))
        .put("createdBy", version.createdBy());
  }
}
