package io.millrace.web.health;

import io.millrace.ejb.monitoring.Metrics;
import io.millrace.web.api.ProblemReply;
import io.millrace.web.security.Callers;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Gives Prometheus this instance's figures. They name workflows and devices, so it needs a token.
 */
@WebServlet("/metrics")
public class MetricsServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Inject
  @ConfigProperty(name = "millrace.metrics.public", defaultValue = "false")
  private boolean open;

  @Inject private transient Callers callers;
  @Inject private transient Metrics metrics;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      if (!open) {
        callers.identify(request);
      }
    } catch (RuntimeException refused) {
      ProblemReply.of(refused).writeTo(response);
      return;
    }
    response.setContentType(Metrics.MEDIA_TYPE);
    response.setHeader("Cache-Control", "no-store");
    metrics.writeTo(response.getOutputStream());
  }
}
