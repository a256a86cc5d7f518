package io.millrace.web.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problem;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.workflow.WorkflowFile;
import io.millrace.core.workflow.WorkflowReader;
import io.millrace.ejb.drafts.Drafts;
import io.millrace.ejb.drafts.Simulations;
import io.millrace.ejb.workflows.Requirements;
import io.millrace.ejb.workflows.WorkflowEditor;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Callers;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks and tries out documents that are not saved. */
@Path("/drafts")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class DraftResource {
  @Inject private WorkflowEditor editor;
  @Inject private Drafts drafts;
  @Inject private Simulations simulations;
  @Inject private Requirements requirements;
  @Inject private NodeCatalog catalog;

  @POST
  @Path("/validate")
  @Unaudited
  @RolesAllowed(Roles.EDITOR)
  public JsonNode validate(JsonNode body, @Context SecurityContext caller) {
    Drafts.Subject draft = ConfigBinder.bindKnown(Drafts.Subject.class, body);
    return verdict(draft.document(), draft.workflowId(), caller);
  }

  @POST
  @Path("/import")
  @Unaudited
  @RolesAllowed(Roles.EDITOR)
  public JsonNode openFile(JsonNode file, @Context UriInfo uri, @Context SecurityContext caller) {
    JsonNode document = WorkflowFile.open(file);
    ObjectNode reply = verdict(document, new Query(uri).number("into"), caller);
    reply.set("document", document);
    return reply.set("requires", requirements.of(document));
  }

  @POST
  @Path("/simulate")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode simulate(JsonNode body, @Context SecurityContext caller) {
    return simulations.simulate(body, Callers.of(caller));
  }

  @POST
  @Path("/run-node")
  @RolesAllowed(Roles.EDITOR)
  public JsonNode runNode(JsonNode body, @Context SecurityContext caller) {
    return simulations.runNode(body, Callers.of(caller));
  }

  @POST
  @Path("/evaluate")
  @Unaudited
  @RolesAllowed(Roles.EDITOR)
  public JsonNode evaluate(JsonNode body) {
    return drafts.evaluate(body);
  }

  private ObjectNode verdict(JsonNode document, @Nullable Long workflowId, SecurityContext caller) {
    List<Problem> problems = editor.problemsOf(document, workflowId, Callers.of(caller));
    ObjectNode verdict = Json.object().put("valid", problems.isEmpty());
    verdict.set("errors", Json.of(problems));
    return verdict.set("handles", Json.of(new WorkflowReader(catalog).handlesIn(document)));
  }
}
