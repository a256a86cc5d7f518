package io.millrace.launcher.payara;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import io.millrace.launcher.database.Database;
import io.millrace.launcher.files.Folders;
import io.millrace.launcher.files.PrivateFiles;
import io.millrace.launcher.tls.ServerCertificate;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;

/**
 * The Payara domain of an instance. All but the broker's messages and the transaction log is
 * generated, and is made anew when one of its inputs changes.
 *
 * @param install the "glassfish" folder of the unpacked server
 */
record Domain(Path install, Path root) {
  private static final String LOG_HANDLER = "com.sun.enterprise.server.logging.GFFileHandler";
  private static final String MASTER_PASSWORD = "changeit";
  private static final int HASH_ROUNDS = 100;
  private static final int SALT_BYTES = 8;
  private static final SecureRandom RANDOM = new SecureRandom();

  Path configuration() {
    return root.resolve("config/domain.xml");
  }

  /** In the form that asadmin's --passwordfile takes. */
  Path adminPasswordFile() {
    return root.resolveSibling("admin.password");
  }

  /** Puts the domain back to what Payara ships, less its well-known credentials. */
  void reset() throws IOException {
    for (String generated : List.of("config", "applications", "generated", "lib", "osgi-cache")) {
      Folders.deleteTree(root.resolve(generated));
    }
    Files.createDirectories(root.resolve("docroot"));
    PathUtils.copyDirectory(install.resolve("domains/domain1/config"), root.resolve("config"));
    Path driver = Database.driverJar();
    Files.copy(driver, Files.createDirectories(root.resolve("lib")).resolve("postgresql.jar"));

    Files.writeString(
        configuration(),
        Files.readString(configuration())
            // Whoever sends this value in a header is taken for the admin, and all downloads share
            // it.
            .replaceFirst("(?<=special-admin-indicator=\")[^\"]+", UUID.randomUUID().toString())
            // This would win over the command line, and names a store of outdated certificates.
            .replaceAll("<jvm-options>-Djavax.net.ssl.trustStore=[^<]*</jvm-options>", ""));
    Files.writeString(
        root.resolve("config/admin-keyfile"), "admin;" + hash(adminPassword()) + ";asadmin\n");
    Files.write(
        root.resolve("config/logging.properties"),
        List.of(
            "",
            LOG_HANDLER + ".file=${com.sun.aas.instanceRoot}/../../logs/server.log",
            LOG_HANDLER + ".rotationLimitInBytes=10000000",
            LOG_HANDLER + ".maxHistoryFiles=5",
            "java.util.logging.ConsoleHandler.level=OFF"),
        APPEND);
  }

  /**
   * Under the name that payara-config/https expects. The store is as private as the data folder.
   */
  void install(ServerCertificate certificate) throws IOException {
    certificate.addTo(
        root.resolve("config/keystore.p12"), "millrace", MASTER_PASSWORD.toCharArray());
  }

  private String adminPassword() throws IOException {
    String key = "AS_ADMIN_PASSWORD=";
    String line = PrivateFiles.read(adminPasswordFile()).orElse(key + PrivateFiles.newSecret());
    PrivateFiles.write(adminPasswordFile(), line);
    return line.replace(key, "");
  }

  /** The form of Payara's file realm. Writing it here means no start ever has an empty password. */
  private static String hash(String password) {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    byte[] hash = concat(password.getBytes(UTF_8), salt);
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (int round = 0; round < HASH_ROUNDS; round++) {
        hash = digest.digest(hash);
      }
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
    return "{SSHA256}" + Base64.getEncoder().encodeToString(concat(hash, salt));
  }

  private static byte[] concat(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
