package io.millrace.web.signin;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Secret;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.ejb.audit.AuditLog;
import io.millrace.ejb.oidc.SingleSignOn;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.PasswordSignIn;
import io.millrace.web.api.ProblemReply;
import io.millrace.web.security.Sessions;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;

/** How a browser signs in and out. It lies outside the API, all of which needs a known caller. */
@WebServlet("/auth/*")
public class SignInServlet extends HttpServlet {
  record SignIn(String name, Secret password) {}

  private static final long serialVersionUID = 1L;
  private static final int LONGEST_BODY = 8192;

  @Inject private transient Sessions sessions;
  @Inject private transient PasswordSignIn passwords;
  @Inject private transient SingleSignOn singleSignOn;
  @Inject private transient ProviderRedirects redirects;
  @Inject private transient RefusalNote refusalNote;
  @Inject private transient AuditLog audit;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      switch (request.getMethod() + " " + request.getPathInfo()) {
        case "GET /options" -> reply(options(request, response), response);
        case "POST /session" -> reply(describe(signIn(request, response)), response);
        case "GET /session" -> reply(describe(current(request)), response);
        case "DELETE /session" -> signOut(request, response);
        case "GET /oidc/start" -> redirects.leave(request, response);
        case "GET /oidc/callback" -> redirects.comeBack(request, response);
        default -> throw new Refusal(Refusal.Kind.NOT_FOUND, "There is nothing at this address");
      }
    } catch (RuntimeException refused) {
      ProblemReply problem = ProblemReply.of(refused);
      if (isBrowserSigningOn(request)) {
        refusalNote.leave(problem.body().path("detail").asText(), request, response);
        ProviderRedirects.toConsole(request, response);
      } else {
        problem.writeTo(response);
      }
    }
  }

  /** A browser shows these replies as a page, and no script of the console sees them. */
  private static boolean isBrowserSigningOn(HttpServletRequest request) {
    return String.valueOf(request.getPathInfo()).startsWith("/oidc/")
        && String.valueOf(request.getHeader("Accept")).contains("text/html");
  }

  private JsonNode options(HttpServletRequest request, HttpServletResponse response) {
    ObjectNode options =
        Json.object().put("oidc", singleSignOn.isOffered()).put("signedIn", isSignedIn(request));
    refusalNote.take(request, response).ifPresent(reason -> options.put("refusal", reason));
    return options;
  }

  /** Lets the console ask without a 401, which browsers log as an error. */
  private boolean isSignedIn(HttpServletRequest request) {
    try {
      return sessions.of(request).isPresent();
    } catch (Refusal refused) {
      if (refused.kind() == Refusal.Kind.UNAUTHENTICATED) {
        return false;
      }
      throw refused;
    }
  }

  private Sessions.Session signIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // Another site's form cannot send this type, and so cannot sign a visitor in as someone else.
    if (!String.valueOf(request.getContentType())
        .toLowerCase(Locale.ROOT)
        .startsWith("application/json")) {
      throw new Refusal(Refusal.Kind.BAD_REQUEST, "Send {name, password} as application/json");
    }
    SignIn typed =
        ConfigBinder.bind(
            SignIn.class, Json.parse(request.getInputStream().readNBytes(LONGEST_BODY)));
    return sessions.begin(
        passwords.check(typed.name(), typed.password().reveal(), request.getRemoteAddr()),
        request,
        response);
  }

  private void signOut(HttpServletRequest request, HttpServletResponse response) {
    Sessions.Session session = current(request);
    String name = session.grant().actor().name();
    sessions.end(session, request, response);
    audit.record(name, "sign_out", "/users/" + name, Json.object());
    response.setStatus(HttpServletResponse.SC_NO_CONTENT);
  }

  private Sessions.Session current(HttpServletRequest request) {
    return sessions
        .of(request)
        .orElseThrow(
            () -> new Refusal(Refusal.Kind.UNAUTHENTICATED, "This browser is not signed in"));
  }

  private static JsonNode describe(Sessions.Session session) {
    return Json.shallowCopy(Json.of(session.grant().actor()))
        .put("csrfToken", session.csrfToken())
        .put("expiresAt", Times.text(session.grant().expiresAt()));
  }

  private static void reply(JsonNode body, HttpServletResponse response) throws IOException {
    response.setContentType("application/json");
    response.getOutputStream().write(Json.bytes(body));
  }
}
