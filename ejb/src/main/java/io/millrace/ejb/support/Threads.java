package io.millrace.ejb.support;

import io.millrace.ejb.container.Invocations;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Threads that the container manages. Whoever starts one ends it, at the latest on {@code
 * Stopping}.
 */
@ApplicationScoped
public class Threads {
  @Resource(lookup = "java:comp/DefaultManagedThreadFactory")
  private ManagedThreadFactory managed;

  @Inject private Invocations invocations;

  public ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = managed.newThread(() -> invocations.withoutTransaction(task));
      thread.setName("millrace-" + name + "-" + count.incrementAndGet());
      return thread;
    };
  }
}
