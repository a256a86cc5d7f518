package io.millrace.connector.pool;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Link;
import io.millrace.core.expression.Scope;
import java.io.IOException;
import java.time.Duration;

/** Work that needs a link. */
public interface LinkTask {
  /** See {@link Operation#unit}. */
  String unit();

  Duration timeLeft();

  Scope.Registration onAbort(Runnable stop);

  JsonNode run(Link link) throws IOException;

  /** Whether nothing has been done so far that must not be done again on a new link. */
  boolean mayRepeat();
}
