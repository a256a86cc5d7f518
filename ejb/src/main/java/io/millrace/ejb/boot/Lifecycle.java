package io.millrace.ejb.boot;

import io.millrace.ejb.group.Membership;
import io.millrace.ejb.group.Succession;
import io.millrace.ejb.journal.GroupCommit;
import io.millrace.ejb.retention.Retention;
import io.millrace.ejb.runs.Dispatcher;
import io.millrace.ejb.runs.Recovery;
import io.millrace.ejb.support.Timers;
import io.millrace.ejb.workflows.LiveWorkflows;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.Config;

/** Starts and stops the parts of the application in order. */
@Singleton
@Startup
@DependsOn({"Timers", "Invocations"})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class Lifecycle {
  private static final Logger LOG = Logger.getLogger(Lifecycle.class.getName());

  @Inject private Config config;
  @Inject private Schema schema;
  @Inject private EagerBeans beans;
  @Inject private Timers timers;
  @Inject private GroupCommit journal;
  @Inject private Dispatcher dispatcher;
  @Inject private Recovery recovery;
  @Inject private Retention retention;
  @Inject private LiveWorkflows live;
  @Inject private Membership membership;
  @Inject private Succession succession;
  @Inject private Event<Started> started;
  @Inject private Event<Stopping> stopping;

  @PostConstruct
  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  void start() {
    try {
      SettingRanges.check(name -> config.getOptionalValue(name, String.class));
      schema.migrate();
      beans.createAll();
      joinAndStart();
    } catch (RuntimeException failure) {
      LOG.severe(StartFailure.line(failure));
      throw failure;
    }
  }

  private void joinAndStart() {
    membership.join();
    boolean running = false;
    try {
      startParts();
      running = true;
    } finally {
      // The container does not stop what failed to start, and a lease must not outlive its work.
      if (!running) {
        membership.leave();
      }
    }
  }

  private void startParts() {
    journal.start();
    started.fire(new Started());
    dispatcher.start();
    // Before any trigger is live, so that new runs queue behind those that were left unfinished.
    recovery.start();
    live.refresh();
    succession.start();
    retention.start();
  }

  @PreDestroy
  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  void stop() {
    try {
      succession.stop();
      live.close();
      dispatcher.drain();
      timers.stop();
      stopping.fire(new Stopping());
    } finally {
      journal.stop();
      membership.leave();
    }
  }
}
