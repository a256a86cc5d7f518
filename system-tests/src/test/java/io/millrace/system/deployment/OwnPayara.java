package io.millrace.system.deployment;

import io.millrace.system.harness.Eventually;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Payara's domain1, changed only so that it stays on loopback and does not phone home. */
final class OwnPayara extends OwnServer {
  private Path home;

  @Override
  void start(Path folder, Map<String, String> environment) throws IOException {
    home = unpack("payara-", folder);
    Files.delete(home.resolve("glassfish/modules/phonehome-bootstrap.jar"));
    Path domain = home.resolve("glassfish/domains/domain1/config/domain.xml");
    Files.writeString(
        domain, Files.readString(domain).replace("port=\"4848\"", "port=\"" + adminPort + "\""));

    List<String> loopback =
        Files.readAllLines(
                Project.ROOT.resolve("payara-config/1-before-start/10-listeners.asadmin"))
            .stream()
            .filter(
                line ->
                    line.matches(
                        "create-module-config.*|set .*(listener|connector|hazelcast|\\.host|\\.port|hostname|jmx|lazy-init|\\.URL).*=.*"))
            .toList();
    String commands =
        String.join("\n", loopback)
            .replace("${ENV=MILLRACE_HTTP_ADDRESS}", Fixtures.LOOPBACK)
            .replace("${ENV=MILLRACE_HTTP_PORT}", String.valueOf(httpPort))
            .replace("${millrace.payara.admin.port}", String.valueOf(adminPort))
            .replace("${millrace.jms.port}", String.valueOf(Fixtures.freePort()));
    Path beforeStart = Files.writeString(folder.resolve("loopback.asadmin"), commands);

    Map<String, String> all = new HashMap<>(environment);
    all.putAll(Map.of("MILLRACE_JMS_USER", "guest", "MILLRACE_JMS_PASSWORD", "guest"));
    launch(all, asadmin(), "start-domain", "--verbose", "--prebootcommandfile", beforeStart)
        .awaitOutput("startup time");
    Eventually.eventually(() -> asadmin("uptime"));
  }

  @Override
  void install() {
    run(
        "payara-config/install.sh",
        CONTEXT_ROOT,
        asadmin(),
        "--host=" + Fixtures.LOOPBACK,
        "--port=" + adminPort);
  }

  @Override
  void undeploy() {
    asadmin("undeploy --cascade=true millrace");
  }

  @Override
  List<String> resources() {
    return asadmin("list-jdbc-resources", "list-jms-resources", "list-connector-resources")
        .lines()
        .map(String::strip)
        .toList();
  }

  @Override
  Path log() {
    return home.resolve("glassfish/domains/domain1/logs/server.log");
  }

  @Override
  boolean isServer(ProcessHandle process) {
    return process.info().commandLine().orElse("").contains("modules/glassfish.jar");
  }

  private Path asadmin() {
    return home.resolve("bin/asadmin");
  }

  private String asadmin(String... commands) {
    try {
      Path file = Files.write(home.resolve("commands"), List.of(commands));
      return run(
          asadmin(),
          "--host=" + Fixtures.LOOPBACK,
          "--port=" + adminPort,
          "multimode",
          "--file",
          file);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
