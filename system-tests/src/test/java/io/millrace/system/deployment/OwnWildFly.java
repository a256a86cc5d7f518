package io.millrace.system.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.WildFlyAdmin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** WildFly's standalone-full.xml, which is on loopback as shipped, moved to free ports. */
final class OwnWildFly extends OwnServer {
  /** The only port that no property sets. */
  private static final int IIOP_PORT = 3528;

  private final WildFlyAdmin admin = new WildFlyAdmin(adminPort, Fixtures.unique("Console-1"));
  private Path home;

  @Override
  void start(Path folder, Map<String, String> environment) throws IOException {
    home = unpack("wildfly-", folder);
    run(home.resolve("bin/add-user.sh"), "--user", "admin", "--password", admin.password());
    int offset = Fixtures.freePort() - IIOP_PORT;
    launch(
            environment,
            home.resolve("bin/standalone.sh"),
            "--server-config=standalone-full.xml",
            "-Djboss.socket.binding.port-offset=" + offset,
            "-Djboss.http.port=" + (httpPort - offset),
            "-Djboss.https.port=" + (Fixtures.freePort() - offset),
            "-Djboss.management.http.port=" + (adminPort - offset))
        .awaitOutput("WFLYSRV0025");
  }

  @Override
  void install() {
    run(
        "wildfly-config/install.sh",
        CONTEXT_ROOT,
        home.resolve("bin/jboss-cli.sh"),
        "--controller=" + Fixtures.LOOPBACK + ":" + adminPort,
        "--timeout=120000");
  }

  @Override
  void undeploy() {
    admin.run("undeploy", "{}", "deployment", "millrace.ear");
  }

  @Override
  List<String> resources() {
    List<JsonNode> names = new ArrayList<>();
    for (String subsystem : List.of("datasources", "messaging-activemq", "resource-adapters")) {
      JsonNode model = admin.run("read-resource", "{recursive: true}", "subsystem", subsystem);
      names.addAll(model.findValues("jndi-name"));
      model.findValues("entries").forEach(entries -> entries.forEach(names::add));
    }
    return names.stream().map(name -> name.asText().replace("java:/", "")).toList();
  }

  @Override
  Path log() {
    return home.resolve("standalone/log/server.log");
  }

  @Override
  boolean isServer(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("/java");
  }
}
