package io.millrace.web.schedules;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.schedule.ScheduleStatus;
import io.millrace.ejb.schedule.Scheduler;
import io.millrace.nodes.schedule.SchedulePreview;
import io.millrace.web.api.Query;
import io.millrace.web.api.Roles;
import io.millrace.web.security.Unaudited;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.List;

/** How the live schedules are doing, and when a schedule would fire. */
@Path("/schedules")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class ScheduleResource {
  @Inject private Scheduler scheduler;

  @GET
  @RolesAllowed(Roles.VIEWER)
  public JsonNode list(@Context UriInfo uri) {
    Query query = new Query(uri);
    Long workflow = query.number("workflow");
    List<ScheduleStatus> statuses =
        scheduler.statuses().stream()
            .filter(status -> workflow == null || status.workflowId() == workflow)
            .toList();
    return Query.reply(query.window().of(statuses).map(Json::of));
  }

  @POST
  @Path("/preview")
  @RolesAllowed(Roles.VIEWER)
  @Unaudited
  public JsonNode preview(JsonNode request) {
    return Json.of(SchedulePreview.of(request, Instant.now()));
  }
}
