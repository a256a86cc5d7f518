package io.millrace.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** A path of the API, with its query. */
public record Route(String path) {
  /** Leaves out a parameter whose value is null. */
  public Route with(String name, @Nullable Object value) {
    return value == null
        ? this
        : new Route(
            path
                + (path.contains("?") ? "&" : "?")
                + name
                + "="
                + URLEncoder.encode(value.toString(), UTF_8));
  }
}
