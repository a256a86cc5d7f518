package io.millrace.ejb.jms;

import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.container.SeparateTransaction;
import io.millrace.ejb.group.Grouped;
import io.millrace.ejb.group.Membership;
import io.millrace.ejb.support.Jndi;
import io.millrace.ejb.support.Threads;
import io.millrace.nodes.jms.InboundMessage;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Topic;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Reads the inbound topic for a group, on its lead. Payara's message-driven beans can share a
 * durable subscription only within a cluster of its own.
 */
@ApplicationScoped
public class GroupTopic {
  private static final Logger LOG = Logger.getLogger(GroupTopic.class.getName());
  private static final String SUBSCRIPTION = "millrace-group";
  private static final Duration PAUSE = Duration.ofMillis(500);

  @Inject private Batch batch;
  @Inject private Membership membership;
  @Inject private Threads threads;

  private @Nullable ExecutorService pool;
  private volatile boolean stopping;

  void start(@Observes Grouped grouped) {
    ExecutorService own = Executors.newCachedThreadPool(threads.named("topic"));
    pool = own;
    own.execute(() -> readUntilStopped(own));
  }

  void stop(@Observes Stopping event) {
    stopping = true;
    if (pool != null) {
      pool.shutdown();
    }
  }

  private void readUntilStopped(Executor storing) {
    boolean failing = false;
    while (!stopping && !Thread.currentThread().isInterrupted()) {
      try {
        if (membership.surelyLeads()) {
          batch.take(storing);
          failing = false;
          continue;
        }
      } catch (RuntimeException | Error fault) {
        LOG.log(failing ? Level.FINE : Level.WARNING, "The inbound topic has to wait: " + fault);
        failing = true;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /** A bean of its own, for its transaction. */
  @ApplicationScoped
  public static class Batch {
    /** Open MQ lets a transaction acknowledge 100. */
    private static final int MOST_MESSAGES = 50;

    private static final Duration WINDOW = Duration.ofSeconds(2);

    /** A pool that no other thread borrows from. */
    private static final String FACTORY = "jms/millrace/group";

    @Inject
    @ConfigProperty(name = "millrace.jms.topic", defaultValue = "jms/millrace/topic")
    private String topicName;

    @Inject private Inbox inbox;

    /** Acknowledges all that came in a short time, or none. One that comes again starts no run. */
    @SeparateTransaction
    public void take(Executor storing) {
      long end = System.nanoTime() + WINDOW.toNanos();
      Topic topic = Jndi.find(topicName, Topic.class).orElseThrow();
      try (jakarta.jms.Connection connection =
              Jndi.find(FACTORY, ConnectionFactory.class).orElseThrow().createConnection();
          MessageConsumer consumer =
              connection.createSession().createSharedDurableConsumer(topic, SUBSCRIPTION)) {
        connection.start();
        for (int taken = 0; taken < MOST_MESSAGES; taken++) {
          long millis = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime());
          Message message = millis > 0 ? consumer.receive(millis) : null;
          if (message == null) {
            return;
          }
          // On another thread, since a transaction begun on this one makes Payara close the
          // consumer.
          if (!CompletableFuture.supplyAsync(() -> store(message), storing).join()) {
            throw new IllegalStateException("a message could not be stored");
          }
        }
      } catch (JMSException e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
    }

    private boolean store(Message message) {
      try {
        return inbox.take(InboundMessage.Inlet.TOPIC, message);
      } catch (JMSException e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
    }
  }
}
