package io.millrace.ejb.runs;

import static java.util.Objects.requireNonNull;

import io.millrace.ejb.boot.Stopping;
import io.millrace.ejb.group.Grouped;
import io.millrace.ejb.support.Jndi;
import io.millrace.ejb.support.SettingDefaults;
import io.millrace.ejb.support.Threads;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Destination;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Sends the ids of queued runs to the broker, which shares them out among the instances. A message
 * is only a hint, since {@link Recovery} finds a run that nobody claims. So no caller waits for it.
 */
@ApplicationScoped
public class RunQueue {
  private static final Logger LOG = Logger.getLogger(RunQueue.class.getName());
  private static final String QUEUE = "jms/millrace/runs";
  private static final int MOST_UNSENT = 10_000;
  private static final Duration WORTH_DELIVERING = Duration.ofSeconds(30);

  @Inject
  @ConfigProperty(name = "millrace.jms.factory", defaultValue = SettingDefaults.JMS_FACTORY)
  private String factoryName;

  @Inject private Threads threads;

  private final BlockingQueue<Long> unsent = new LinkedBlockingQueue<>(MOST_UNSENT);
  private @Nullable ExecutorService sender;
  private boolean failing;

  void start(@Observes Grouped grouped) {
    sender = Executors.newSingleThreadExecutor(threads.named("run-queue"));
    sender.execute(this::sendUntilStopped);
  }

  void stop(@Observes Stopping stopping) {
    if (sender != null) {
      sender.shutdownNow();
    }
  }

  void announce(long executionId) {
    if (!unsent.offer(executionId)) {
      LOG.fine("The broker is behind, so a run is left for the sweep");
    }
  }

  private void sendUntilStopped() {
    try {
      while (!requireNonNull(sender).isShutdown()) {
        List<Long> ids = new ArrayList<>(List.of(unsent.take()));
        unsent.drainTo(ids);
        send(ids);
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  private void send(List<Long> ids) {
    try (jakarta.jms.Connection connection =
        Jndi.find(factoryName, ConnectionFactory.class).orElseThrow().createConnection()) {
      Session session = connection.createSession();
      MessageProducer producer =
          session.createProducer(Jndi.find(QUEUE, Destination.class).orElseThrow());
      for (long id : ids) {
        producer.send(
            session.createTextMessage(Long.toString(id)),
            DeliveryMode.NON_PERSISTENT,
            Message.DEFAULT_PRIORITY,
            WORTH_DELIVERING.toMillis());
      }
      failing = false;
    } catch (JMSException | RuntimeException e) {
      LOG.log(
          failing ? Level.FINE : Level.WARNING,
          "The broker takes no messages, so queued runs start up to two seconds late: " + e);
      failing = true;
    }
  }
}
