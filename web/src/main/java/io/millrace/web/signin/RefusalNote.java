package io.millrace.web.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.web.security.Cookies;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;

/**
 * Carries the reason for a refused single sign-on to the sign-in page. It goes in a cookie, since
 * in the address anyone's link could put words on that page.
 */
@ApplicationScoped
public class RefusalNote {
  private static final String COOKIE = "millrace_refusal";
  private static final Duration LIFE = Duration.ofMinutes(1);
  private static final int MOST_BYTES = 1000;

  @Inject private Cookies cookies;

  void leave(String reason, HttpServletRequest request, HttpServletResponse response) {
    byte[] bytes = reason.getBytes(UTF_8);
    String value =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(Arrays.copyOf(bytes, Math.min(bytes.length, MOST_BYTES)));
    cookies.set(COOKIE, value, LIFE, "Strict", request, response);
  }

  /** Gives the reason once. */
  Optional<String> take(HttpServletRequest request, HttpServletResponse response) {
    Optional<String> value = cookies.get(COOKIE, request);
    if (value.isPresent()) {
      cookies.set(COOKIE, "", Duration.ZERO, "Strict", request, response);
    }
    try {
      return value.map(text -> new String(Base64.getUrlDecoder().decode(text), UTF_8));
    } catch (IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
