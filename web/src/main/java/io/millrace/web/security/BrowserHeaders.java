package io.millrace.web.security;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Tells browsers to run only this server's own scripts, and to show its pages in no frame. */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
public class BrowserHeaders extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  /** Lets a page add the style elements that carry this nonce. */
  public static void allowStyles(String nonce, HttpServletResponse response) {
    response.setHeader(
        "Content-Security-Policy", POLICY + "; style-src 'self' 'nonce-" + nonce + "'");
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String servlet = request.getServletPath();
    // A webhook answers machines, with JSON, and only to POST.
    if (!servlet.equals("/hooks")) {
      response.setHeader("Content-Security-Policy", POLICY);
      response.setHeader("X-Content-Type-Options", "nosniff");
      response.setHeader("Referrer-Policy", "no-referrer");
    }
    if (servlet.equals("/api/v1") || servlet.equals("/auth")) {
      response.setHeader("Cache-Control", "no-store");
    }
    chain.doFilter(request, response);
  }
}
