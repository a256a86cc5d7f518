package io.millrace.web.webhooks;

import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.webhooks.Hooks;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.nodes.webhook.WebhookTrigger;
import io.millrace.web.api.ProblemReply;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Takes webhooks. A plain servlet, since every request through it is on the hot path. */
@WebServlet(urlPatterns = HookServlet.PATH + "/*", asyncSupported = true, loadOnStartup = 1)
public class HookServlet extends HttpServlet {
  static final String PATH = "/hooks";

  private static final long serialVersionUID = 1L;

  @Inject private transient Hooks hooks;
  @Inject private transient HookGate gate;
  @Inject private transient HookReplies replies;
  @Inject private transient Runs runs;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      LiveNode<WebhookTrigger.Config> hook = hooks.at(pathOf(request));
      if (!"POST".equals(request.getMethod())) {
        response.setHeader("Allow", "POST");
        ProblemReply.of(405, "A webhook takes POST").writeTo(response);
        return;
      }
      start(gate.admit(hook, request), hook.config().respond(), request, response);
    } catch (RuntimeException refused) {
      ProblemReply.of(refused).writeTo(response);
    }
  }

  private void start(
      Admission admission,
      WebhookTrigger.Respond respond,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    boolean waits = respond == WebhookTrigger.Respond.LAST_NODE;
    String key = request.getHeader("Idempotency-Key");
    if (key != null && !key.isBlank()) {
      Runs.Accepted accepted = runs.startInTransaction(admission, key);
      if (accepted.duplicate()) {
        response.setHeader("Idempotent-Replayed", "true");
      }
      if (waits) {
        replies.whenEnded(accepted.executionId(), request, response);
      } else {
        HookReplies.accepted(accepted.executionId(), response);
      }
    } else if (waits) {
      replies.whenEnded(runs.runHere(admission), request, response);
    } else {
      HookReplies.accepted(runs.start(admission).id(), response);
    }
  }

  private static String pathOf(HttpServletRequest request) {
    String path = request.getPathInfo();
    if (path == null || path.length() < 2) {
      return "";
    }
    return path.substring(1, path.length() - (path.endsWith("/") ? 1 : 0));
  }
}
