package io.millrace.connector.profile;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Default;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection as users write it, before its protocol has read the configuration. */
public record ConnectionDocument(
    @Size(max = 200) @Nullable String name,
    @Nullable String description,
    String type,
    @Default("false") boolean writable,
    ObjectNode config,
    @Size(max = 10_000) List<Entry> functions) {

  /** A saved function. */
  public record Entry(
      @Pattern(
              regexp = "[^/\\\\\\p{Cntrl}]{1,200}",
              message = "must be 1 to 200 characters, without a slash")
          String id,
      @Nullable String name,
      @Nullable String description,
      String type,
      ObjectNode params) {}
}
