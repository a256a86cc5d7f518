package io.millrace.launcher.wildfly;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.launcher.database.Database;
import io.millrace.launcher.files.Folders;
import io.millrace.launcher.files.PrivateFiles;
import io.millrace.launcher.process.Processes;
import io.millrace.launcher.tls.ServerCertificate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/**
 * The standalone server of an instance. Its configuration is generated, and is made anew when one
 * of its inputs changes. The broker's messages and the transaction log stay.
 *
 * @param install the unpacked server
 * @param root what WildFly calls its base folder
 */
record Standalone(Path install, Path root) {
  static final String CONFIGURATION = "standalone-full.xml";

  /** Puts the configuration back to what WildFly ships, and adds the modules that it lacks. */
  void reset(Path modules, Path eclipseLink) throws IOException {
    Folders.deleteTree(configuration(""));
    PathUtils.copyDirectory(install.resolve("standalone/configuration"), configuration(""));
    // At this level the first start would log every system property and option.
    Path logging = configuration("logging.properties");
    Files.writeString(logging, Files.readString(logging).replace("=DEBUG", "=INFO"));

    Path added = install.resolve("modules");
    for (String generated : List.of("io", "org")) {
      Folders.deleteTree(added.resolve(generated));
    }
    PathUtils.copyDirectory(modules, added);
    Files.copy(Database.driverJar(), added.resolve("io/millrace/postgresql/main/postgresql.jar"));
    Path jpa = added.resolve("org/eclipse/persistence/main");
    Path shippedJpa = added.resolve("system/layers/base/org/eclipse/persistence/main");
    Files.copy(eclipseLink, jpa.resolve("eclipselink.jar"));
    Files.copy(Folders.list(shippedJpa, ".jar").get(0), jpa.resolve("jipijapa-eclipselink.jar"));
  }

  /** As https.cli expects it. */
  void install(ServerCertificate certificate) throws IOException {
    certificate.addTo(configuration("millrace.p12"), "millrace", "millrace".toCharArray());
  }

  /** Makes the only user of the admin console, and the only user of the broker. */
  void writeUsers(String adminPassword, String brokerPassword) throws IOException {
    writeUser("mgmt-users.properties", "ManagementRealm", "admin", adminPassword);
    writeUser("application-users.properties", "ApplicationRealm", "millrace", brokerPassword);
    PrivateFiles.write(configuration("application-roles.properties"), "millrace=guest");
  }

  private void writeUser(String file, String realm, String user, String password)
      throws IOException {
    try {
      byte[] digest =
          MessageDigest.getInstance("MD5")
              .digest(String.join(":", user, realm, password).getBytes(UTF_8));
      PrivateFiles.write(
          configuration(file),
          "#$REALM_NAME=%s$\n%s=%s".formatted(realm, user, HexFormat.of().formatHex(digest)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime has no MD5, which WildFly needs", e);
    }
  }

  Path configuration(String file) {
    return root.resolve("configuration").resolve(file);
  }

  /** The command line that runs one of WildFly's modules, such as the server or its CLI. */
  List<String> command(List<String> javaOptions, String... moduleAndArguments) {
    List<String> line = new ArrayList<>(List.of(Processes.java(), marker()));
    line.addAll(List.of("-Djboss.home.dir=" + install, "-Dfile.encoding=UTF-8"));
    line.addAll(javaOptions);
    line.addAll(List.of("-jar", install.resolve("jboss-modules.jar").toString()));
    line.addAll(List.of("-mp", install.resolve("modules").toString()));
    line.addAll(List.of(moduleAndArguments));
    return line;
  }

  boolean runs(ProcessHandle.Info process) {
    return process.commandLine().orElse("").contains("/java " + marker() + " -");
  }

  /** The first argument of this server and its CLI, and of no other process. */
  private String marker() {
    return "-Djboss.server.base.dir=" + root;
  }
}
