package io.millrace.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The distribution archive, unpacked outside the checkout and run as an ordinary user. */
final class UnpackedArchive implements AutoCloseable {
  private static final List<String> AS_NOBODY =
      List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");

  private final Path root = Files.createTempDirectory("millrace archive ").toRealPath();
  private final Path program = Files.createDirectory(root.resolve("program files"));
  private final Path home = Files.createDirectory(root.resolve("home"));
  private final List<String> asUser;

  UnpackedArchive() throws IOException {
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
    List<String> printed =
        succeed(Launcher.millrace(Map.of(), "package", "--output", root)).lines().toList();
    Path archive = Path.of(printed.get(printed.size() - 1));
    succeed(
        Peer.start(
            "tar", "-xzf", archive.toString(), "--strip-components=1", "-C", program.toString()));
    Files.delete(archive);
    // Only root can become another user, and then not in every container.
    List<String> probe =
        Stream.concat(AS_NOBODY.stream(), Stream.of("test", "-w", home.toString())).toList();
    asUser =
        "root".equals(System.getProperty("user.name"))
                && Peer.start(Map.of(), probe).awaitExit() == 0
            ? AS_NOBODY
            : List.of();
    System.out.println(
        "The archive runs as " + (asUser.isEmpty() ? System.getProperty("user.name") : "nobody"));
  }

  Path program() {
    return program;
  }

  /** Where commands run. */
  Path home() {
    return home;
  }

  /** Copies a folder to where the user can read it. */
  void bring(Path folder, String name) {
    succeed(Peer.start("cp", "-r", folder.toString(), home.resolve(name).toString()));
    succeed(Peer.start("chmod", "-R", "a+rX", home.resolve(name).toString()));
  }

  /** With no variable but the given ones, and those that find Java and the shell's tools. */
  Peer start(Map<String, String> environment, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "-i",
                "-C",
                home.toString(),
                "PATH=/usr/bin:/bin",
                "JAVA_HOME=" + System.getProperty("java.home")));
    environment.forEach((name, value) -> command.add(name + "=" + value));
    command.addAll(asUser);
    command.add(program.resolve("millrace").toString());
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return Peer.start(Map.of(), command);
  }

  /** Asserts the exit code, and gives the output. */
  String run(int exitCode, Map<String, String> environment, Object... arguments) {
    Peer command = start(environment, arguments);
    assertThat(command.awaitExit()).as(command::output).isEqualTo(exitCode);
    return command.output();
  }

  static String succeed(Peer command) {
    assertThat(command.awaitExit()).as(command::output).isZero();
    return command.output();
  }

  @Override
  public void close() {
    succeed(Peer.start("rm", "-rf", root.toString()));
  }
}
