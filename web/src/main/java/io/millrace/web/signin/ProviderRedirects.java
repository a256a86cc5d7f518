package io.millrace.web.signin;

import io.millrace.core.json.Json;
import io.millrace.ejb.oidc.SignInAttempt;
import io.millrace.ejb.oidc.SingleSignOn;
import io.millrace.ejb.support.Refusal;
import io.millrace.web.security.Cookies;
import io.millrace.web.security.Sessions;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.time.Duration;

/** Sends a browser to the OpenID provider, and gives it a session when it comes back. */
@ApplicationScoped
public class ProviderRedirects {
  private static final String COOKIE = "millrace_sign_in";
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  /** The way back begins at the provider's site, from which a strict cookie is not sent. */
  private static final String SAME_SITE = "Lax";

  @Inject private SingleSignOn singleSignOn;
  @Inject private Sessions sessions;
  @Inject private Cookies cookies;

  void leave(HttpServletRequest request, HttpServletResponse response) {
    SignInAttempt attempt = SignInAttempt.begin();
    URI page = singleSignOn.signInPage(attempt);
    cookies.set(COOKIE, attempt.seed(), PATIENCE, SAME_SITE, request, response);
    redirect(page.toString(), response);
  }

  void comeBack(HttpServletRequest request, HttpServletResponse response) {
    SignInAttempt attempt =
        cookies
            .get(COOKIE, request)
            .map(SignInAttempt::new)
            .filter(begun -> begun.isAnsweredBy(request.getParameter("state")))
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.UNAUTHENTICATED,
                        "This sign-in took too long, or did not begin in this browser at millrace.public.url. Begin again"));
    cookies.set(COOKIE, "", Duration.ZERO, SAME_SITE, request, response);
    String code = request.getParameter("code");
    if (code == null || code.isBlank()) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED,
          "The provider refused the sign-in: "
              + Json.preview(Json.of(request.getParameter("error"))));
    }
    sessions.begin(singleSignOn.finish(code, attempt, request.getRemoteAddr()), request, response);
    toConsole(request, response);
  }

  static void toConsole(HttpServletRequest request, HttpServletResponse response) {
    redirect(request.getContextPath() + "/", response);
  }

  private static void redirect(String location, HttpServletResponse response) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Location", location);
  }
}
