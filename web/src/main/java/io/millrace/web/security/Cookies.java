package io.millrace.web.security;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Cookies that scripts cannot read, and that travel by HTTPS alone where the server is reached so.
 */
@ApplicationScoped
public class Cookies {
  @Inject
  @ConfigProperty(name = "millrace.public.url")
  private Optional<String> publicUrl;

  public Optional<String> get(String name, HttpServletRequest request) {
    String wanted = qualified(name, request);
    return Stream.ofNullable(request.getCookies())
        .flatMap(Stream::of)
        .filter(cookie -> cookie.getName().equals(wanted))
        .map(Cookie::getValue)
        .findFirst();
  }

  public void set(
      String name,
      String value,
      Duration life,
      String sameSite,
      HttpServletRequest request,
      HttpServletResponse response) {
    boolean secure =
        request.isSecure() || publicUrl.filter(url -> url.startsWith("https:")).isPresent();
    response.addHeader(
        "Set-Cookie",
        "%s=%s; Max-Age=%d; Path=%s/; HttpOnly; SameSite=%s%s"
            .formatted(
                qualified(name, request),
                value,
                life.toSeconds(),
                request.getContextPath(),
                sameSite,
                secure ? "; Secure" : ""));
  }

  /** Browsers do not keep cookies apart by port, and two instances may share a host. */
  private static String qualified(String name, HttpServletRequest request) {
    return name + "_" + request.getServerPort();
  }
}
