package io.millrace.ejb.code;

import io.millrace.nodes.code.PhpProcess;
import io.millrace.nodes.code.PhpProcesses;
import io.millrace.nodes.code.PhpRuntime;
import io.millrace.nodes.code.PhpSettings;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import org.eclipse.microprofile.config.Config;

/** The application's PHP processes, which end with it. */
@ApplicationScoped
public class ServerPhp implements PhpRuntime {
  @Inject private Config config;

  private PhpProcesses processes;

  @PostConstruct
  void open() {
    processes =
        new PhpProcesses(PhpSettings.read(name -> config.getOptionalValue(name, String.class)));
  }

  @PreDestroy
  void close() {
    processes.close();
  }

  @Override
  public PhpProcess take(Duration longestWait) {
    return processes.take(longestWait);
  }
}
