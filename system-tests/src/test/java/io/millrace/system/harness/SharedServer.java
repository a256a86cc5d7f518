package io.millrace.system.harness;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts the server before the first class, and has JUnit stop it after the last. */
final class SharedServer implements BeforeAllCallback {
  private Server server;

  @Override
  public void beforeAll(ExtensionContext context) {
    // The store also remembers a failed start, so that each class does not try again.
    server =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Server.class, key -> Server.attachOrStart(), Server.class);
  }

  Server server() {
    return server;
  }
}
