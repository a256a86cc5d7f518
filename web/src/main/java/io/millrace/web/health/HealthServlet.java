package io.millrace.web.health;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.ejb.monitoring.Liveness;
import io.millrace.ejb.monitoring.Readiness;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Tells whether this instance needs a restart (live), can take work (ready), or both at once. */
@WebServlet({"/health", HealthServlet.LIVE, HealthServlet.READY})
public class HealthServlet extends HttpServlet {
  static final String LIVE = "/health/live";
  static final String READY = "/health/ready";

  private static final long serialVersionUID = 1L;

  @Inject private transient Liveness liveness;
  @Inject private transient Readiness readiness;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Map<String, Boolean> checks = new LinkedHashMap<>();
    // An instance that needs a restart should get no work until then, so readiness has these too.
    checks.put("timers", liveness.timersFire());
    checks.put("journal", liveness.journalWriterLives());
    if (!request.getServletPath().equals(LIVE)) {
      checks.put("database", readiness.databaseAnswers());
      checks.put("admission", readiness.takesRuns());
    }
    boolean up = !checks.containsValue(false);
    ObjectNode reply = Json.object().put("status", status(up));
    ArrayNode listed = reply.putArray("checks");
    checks.forEach(
        (name, passed) -> listed.addObject().put("name", name).put("status", status(passed)));
    if (!up) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
      response.setHeader("Retry-After", "5");
    }
    response.setContentType("application/json");
    response.setHeader("Cache-Control", "no-store");
    response.getOutputStream().write(Json.bytes(reply));
  }

  private static String status(boolean up) {
    return up ? "UP" : "DOWN";
  }
}
