package io.millrace.system.harness;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The base of every *IT class. All classes share one server, so a test makes its own workflows and
 * connections and asserts nothing about others.
 */
public abstract class SystemTest {
  /** The {@code @Order} of a class that kills or restarts something: it runs after all others. */
  public static final int DISRUPTIVE = Integer.MAX_VALUE - 10;

  @RegisterExtension static final SharedServer SHARED = new SharedServer();

  protected final Server server = SHARED.server();

  /** Signed in as admin. What it activates is paused after the test. */
  protected final Api api = server.api();

  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  /** Closes a receiver, a peer or the like after the test, in reverse order. */
  protected <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  void cleanUp() throws Exception {
    try {
      api.pauseWhatItActivated();
    } finally {
      while (!resources.isEmpty()) {
        resources.pop().close();
      }
    }
  }
}
