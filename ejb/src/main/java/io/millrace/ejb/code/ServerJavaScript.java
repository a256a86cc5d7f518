package io.millrace.ejb.code;

import io.millrace.core.expression.JavaScript;
import io.millrace.ejb.boot.Started;
import io.millrace.ejb.boot.Stopping;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;

/** Ties the JavaScript engine's life to the application's. */
@ApplicationScoped
public class ServerJavaScript {
  void start(@Observes Started event) {
    JavaScript.warmUp();
  }

  void stop(@Observes Stopping event) {
    JavaScript.shutDown();
  }
}
