package io.millrace.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.millrace.web.api.ProblemReply;
import io.millrace.web.security.BrowserHeaders;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's page and files. They hold no data, so anyone may load them. */
@WebServlet({"", "/assets/*", "/licenses.json"})
public class ConsoleServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;
  private static final String FOLDER = "/WEB-INF/console";
  private static final Pattern ASSET = Pattern.compile("/assets/[\\w-][\\w.-]*");

  /** As vite.config.ts writes it into the page. */
  private static final String NONCE_PLACEHOLDER = "STYLE-NONCE";

  private static final SecureRandom RANDOM = new SecureRandom();

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // Containers disagree on the servlet path of the context root.
    String path = request.getRequestURI().substring(request.getContextPath().length());
    if (path.isEmpty()) {
      // The page's relative addresses need the slash.
      response.setStatus(HttpServletResponse.SC_FOUND);
      response.setHeader("Location", request.getContextPath() + "/");
    } else if (path.equals("/")) {
      sendPage(response);
    } else if (path.equals("/licenses.json")) {
      send(read(path), "application/json", "no-cache", response);
    } else {
      // An asset's name has a hash of its content in it.
      send(
          ASSET.matcher(path).matches() ? read(path) : null,
          requireNonNullElse(getServletContext().getMimeType(path), "application/octet-stream"),
          "public, max-age=31536000, immutable",
          response);
    }
  }

  private void sendPage(HttpServletResponse response) throws IOException {
    byte[] page = read("/index.html");
    if (page == null) {
      ProblemReply.of(404, "This server was built without its console").writeTo(response);
      return;
    }
    byte[] random = new byte[16];
    RANDOM.nextBytes(random);
    String nonce = HexFormat.of().formatHex(random);
    BrowserHeaders.allowStyles(nonce, response);
    send(
        new String(page, UTF_8).replace(NONCE_PLACEHOLDER, nonce).getBytes(UTF_8),
        "text/html;charset=UTF-8",
        "no-store",
        response);
  }

  private byte @Nullable [] read(String path) throws IOException {
    try (InputStream file = getServletContext().getResourceAsStream(FOLDER + path)) {
      return file == null ? null : file.readAllBytes();
    }
  }

  private static void send(
      byte @Nullable [] content, String type, String caching, HttpServletResponse response)
      throws IOException {
    if (content == null) {
      ProblemReply.of(404, "There is nothing at this address").writeTo(response);
      return;
    }
    response.setContentType(type);
    response.setContentLength(content.length);
    response.setHeader("Cache-Control", caching);
    response.getOutputStream().write(content);
  }
}
