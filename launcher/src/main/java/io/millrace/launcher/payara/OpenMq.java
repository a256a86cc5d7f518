package io.millrace.launcher.payara;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Archives;
import io.millrace.launcher.files.DataFolder;
import io.millrace.launcher.files.Installation;
import io.millrace.launcher.files.LogTail;
import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Processes;
import io.millrace.launcher.process.Service;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Open MQ that comes with Payara, in a process of its own. */
public final class OpenMq implements Service {
  private static final Duration START_LIMIT = Duration.ofMinutes(10);
  private static final Duration STOP_LIMIT = Duration.ofSeconds(30);
  private static final Pattern READY = Pattern.compile("\\[B1039]");

  private static final List<String> SETTINGS =
      List.of(
          "imq.service.activelist=jms,admin",
          "imq.admin.tcp.hostname=" + Ports.LOOPBACK,
          "imq.cluster.hostname=" + Ports.LOOPBACK,
          "imq.jmx.enabled=false",
          "imq.persist.file.sync.enabled=true",
          // An acknowledgement that a crash left open would hold its message for good.
          "imq.transaction.autorollback=true",
          "imq.transaction.detachedTimeout=10",
          // A frozen instance holds few messages, and only until five pings have gone unanswered.
          "imq.autocreate.queue.consumerFlowLimit=10",
          "imq.ping.interval=3",
          "imq.ping.close.interval=5");

  private final DataFolder data;
  private final Path archive;
  private final Path unpacked;
  private final Path store;
  private final InetAddress address;
  private final int port;
  private final BrokerAccount account;

  /**
   * @param port where clients ask; their messages go through the next one
   * @param password null for one that is generated and kept in the data folder
   */
  public OpenMq(
      Installation installation,
      DataFolder data,
      InetAddress address,
      int port,
      @Nullable String password)
      throws IOException {
    this.data = data;
    this.archive = installation.distribution("Payara-Archive");
    this.unpacked =
        data.resolve("runtime")
            .resolve("mq-" + archive.getFileName().toString().replace(".zip", ""));
    this.store = data.resolve("mq");
    this.address = address;
    this.port = port;
    this.account =
        password == null || password.isBlank()
            ? BrokerAccount.keptIn(data.resolve("jms.password"))
            : BrokerAccount.with(password.strip());
  }

  @Override
  public String name() {
    return "broker";
  }

  @Override
  public Process start() throws IOException, InterruptedException {
    requireFree(port);
    requireFree(port + 1);
    if (!Files.exists(unpacked)) {
      Archives.unzip(archive, unpacked, name -> name.startsWith("payara6/mq/lib/"));
    }
    account.writeTo(store);
    // Nothing of ours runs now, and after a crash this would name a broker that is gone.
    Files.deleteIfExists(store.resolve("instances/imqbroker/lock"));
    LogTail output = new LogTail(data.log(name()));
    Process broker =
        Processes.start(Processes.detached(command(), data.log(name())), data.pidFile(name()));
    boolean answered =
        Processes.await(START_LIMIT, () -> !broker.isAlive() || output.find(READY).isPresent());
    if (!answered || !broker.isAlive()) {
      throw new LaunchException("the broker did not start: " + output.summary());
    }
    return broker;
  }

  private void requireFree(int wanted) {
    try {
      Ports.probe(address, wanted);
    } catch (IOException taken) {
      throw new LaunchException(
          "cannot listen on port %d: %s. Choose another --port."
              .formatted(wanted, taken.getMessage()));
    }
  }

  private List<String> command() {
    Path home = unpacked.resolve("payara6/mq");
    List<String> line =
        new ArrayList<>(
            List.of(
                Processes.java(),
                marker(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-Dimq.home=" + home,
                "-Dimq.libhome=" + home.resolve("lib"),
                "-cp",
                home.resolve("lib/imqbroker.jar").toString(),
                "com.sun.messaging.jmq.jmsserver.Broker",
                "-port",
                Integer.toString(port),
                "-Dimq.jms.tcp.port=" + (port + 1),
                "-Dimq.hostname="
                    + (address.isAnyLocalAddress() ? "*" : address.getHostAddress())));
    SETTINGS.forEach(setting -> line.add("-D" + setting));
    return line;
  }

  private String marker() {
    return "-Dimq.varhome=" + store;
  }

  @Override
  public void stop() throws IOException, InterruptedException {
    Processes.find(this::isOurs).forEach(ProcessHandle::destroy);
    Processes.awaitEnd(this::isOurs, STOP_LIMIT);
    Files.deleteIfExists(data.pidFile(name()));
  }

  private boolean isOurs(ProcessHandle.Info process) {
    return process.commandLine().orElse("").contains("/java " + marker() + " -");
  }
}
