package io.millrace.launcher.files;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;

/** Where the built product lies. Nothing is ever written here. */
public record Installation(Path home) {
  /** The installation that the {@code millrace} script belongs to. */
  public static Installation current() {
    return new Installation(Path.of(System.getProperty("millrace.home", ".")).toAbsolutePath());
  }

  /** The jar that holds a class. */
  public static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new LaunchException("cannot locate the jar of " + type.getName(), e);
    }
  }

  /** As against an unpacked distribution archive. */
  public boolean isCheckout() {
    return Files.exists(home.resolve("pom.xml"));
  }

  public Path ear() {
    return home.resolve(isCheckout() ? "ear/target/millrace.ear" : "millrace.ear");
  }

  public Path payaraConfig() {
    return home.resolve("payara-config");
  }

  public Path wildFlyConfig() {
    return home.resolve("wildfly-config");
  }

  public Path example(String name) {
    return home.resolve("examples").resolve(name);
  }

  /** The binaries of PostgreSQL. An archive for Windows is built on another system. */
  public Path postgres() throws IOException {
    Path built = distribution("Postgres-Archive");
    String name = String.valueOf(built.getFileName());
    return Platform.WINDOWS
        ? built.resolveSibling(name.replaceFirst("binaries-\\w+-\\w+-", "binaries-windows-amd64-"))
        : built;
  }

  /** A third-party archive, by the entry of the launcher's manifest that names it. */
  public Path distribution(String manifestEntry) throws IOException {
    Path launcher = jarOf(Installation.class);
    try (JarFile jar = new JarFile(launcher.toFile())) {
      String name = jar.getManifest().getMainAttributes().getValue(manifestEntry);
      return launcher.resolveSibling("distributions").resolve(name);
    }
  }
}
