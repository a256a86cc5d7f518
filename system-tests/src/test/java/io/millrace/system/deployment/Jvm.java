package io.millrace.system.deployment;

import io.millrace.system.harness.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a server's JVM holds, seen from outside with the JDK's and the system's tools. */
record Jvm(ProcessHandle process) {
  /** Millrace's code, or a library's that only the EAR brings, on the stack or in the name. */
  private static final Pattern OF_THE_APPLICATION =
      Pattern.compile(
          "\\sat (io\\.millrace|org\\.eclipse\\.(milo|paho)|com\\.oracle\\.truffle|org\\.apache\\.hc)\\."
              + "|^\"(millrace-|milo-|MQTT |Polyglot|Truffle|idle-connection-evictor)");

  /** The name and number of each, which no later thread shares. */
  List<String> applicationThreads() {
    return Stream.of(jcmd("Thread.print").split("\n\n"))
        .filter(OF_THE_APPLICATION.asPredicate())
        .map(thread -> thread.replaceFirst("(?s)(\" #\\d+).*", "$1"))
        .toList();
  }

  /** Tasks that wait for an EJB timer, of any deployment, after a full collection. */
  long waitingTimers() {
    return jcmd("GC.class_histogram")
        .lines()
        .filter(line -> line.endsWith(" io.millrace.ejb.support.Timers$Pending"))
        .mapToLong(line -> Long.parseLong(line.strip().split("\\s+")[1]))
        .sum();
  }

  /** The local end of each socket that it holds to the port. */
  List<String> linksTo(int port) {
    return sockets("dport", "=", ":" + port);
  }

  List<String> listeners() {
    return sockets("--listening", "--udp");
  }

  private List<String> sockets(String... filter) {
    Object[] command =
        Stream.concat(Stream.of("ss", "--no-header", "-tnp"), Stream.of(filter)).toArray();
    return OwnServer.run(command)
        .lines()
        .filter(line -> line.contains("pid=" + process.pid() + ","))
        .map(line -> line.replace("[::ffff:" + Fixtures.LOOPBACK + "]", Fixtures.LOOPBACK))
        .map(
            line ->
                Stream.of(line.split("\\s+"))
                    .filter(word -> word.contains(":"))
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  private String jcmd(String command) {
    return OwnServer.run(
        Path.of(System.getProperty("java.home"), "bin", "jcmd"), process.pid(), command);
  }
}
