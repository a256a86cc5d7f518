package io.millrace.nodes.code;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Works out the command line that starts PHP with as little of the machine as it needs. */
final class PhpCommand {
  /** Runs the sources that come on standard input, each ended by a NUL. So it needs no file. */
  private static final String BOOTSTRAP =
      "while ($source = stream_get_line(STDIN, 1 << 20, chr(0))) { eval(substr($source, 5)); }";

  /** Ways to other programs, to the network and around the limits. */
  private static final String DISABLED_FUNCTIONS =
      """
      dl exec mail mb_send_mail passthru pcntl_exec pcntl_fork pcntl_unshare popen posix_kill
      proc_open shell_exec system ini_alter ini_restore ini_set putenv link symlink shm_attach
      shmop_open msg_get_queue sem_get curl_exec curl_init curl_multi_exec fsockopen ftp_connect
      ftp_ssl_connect pfsockopen socket_addrinfo_bind socket_addrinfo_connect socket_create
      socket_create_listen stream_socket_client stream_socket_server stream_wrapper_restore""";

  /** What the interpreter needs to start, on Debian, Red Hat and a build from source. */
  private static final List<String> SYSTEM_FILES =
      List.of(
          "/lib",
          "/lib64",
          "/usr/lib",
          "/usr/lib64",
          "/usr/local/lib",
          "/usr/local/etc/php",
          "/usr/share/zoneinfo",
          "/etc/ld.so.cache",
          "/etc/php",
          "/etc/php.d",
          "/etc/php.ini");

  private static final int PROBE_SECONDS = 30;

  private PhpCommand() {}

  static List<String> of(PhpSettings settings) {
    Path php =
        locate(settings.command())
            .orElseThrow(
                () ->
                    unavailable(
                        ("PHP is not installed: there is no '%s'. Install PHP 8.1 or later (on"
                                + " Debian: apt-get install php-cli php-mbstring"
                                + " php-illuminate-http php-guzzlehttp-guzzle php-ramsey-uuid"
                                + " bubblewrap), or set millrace.php.command")
                            .formatted(settings.command())));
    List<String> command = new ArrayList<>(sandbox(php, settings));
    command.add(php.toString());
    for (String option : options(settings)) {
      command.addAll(List.of("-d", option));
    }
    command.addAll(List.of("-r", BOOTSTRAP));
    return command;
  }

  /** With none of the server's environment, and with its error output among its output. */
  static ProcessBuilder isolated(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(new File("/"));
    builder.environment().clear();
    return builder.redirectErrorStream(true);
  }

  private static List<String> options(PhpSettings settings) {
    return List.of(
        "memory_limit=" + settings.megabytes() + "M",
        "include_path=" + settings.libraries(),
        "open_basedir=" + settings.libraries() + "/",
        "disable_functions=" + String.join(",", DISABLED_FUNCTIONS.split("\\s+")),
        "ffi.enable=0",
        // Guzzle will not start without a transport, though it never uses this one.
        "allow_url_fopen=1",
        "date.timezone=UTC",
        "serialize_precision=-1",
        "zend.exception_ignore_args=1",
        "error_reporting=E_ALL & ~E_DEPRECATED & ~E_USER_DEPRECATED",
        "display_errors=stderr",
        "log_errors=0");
  }

  private static List<String> sandbox(Path php, PhpSettings settings) {
    if (settings.sandbox() == PhpSettings.Sandbox.OFF) {
      return List.of();
    }
    String scratchBytes = Long.toString((long) settings.megabytes() << 20);
    // Before version 0.7, bubblewrap cannot limit the size of /tmp.
    Optional<List<String>> working =
        locate("bwrap").stream()
            .flatMap(
                bwrap ->
                    Stream.of(List.of("--size", scratchBytes), List.<String>of())
                        .map(size -> bubblewrap(bwrap, php, settings.libraries(), size)))
            .filter(prefix -> startsPhp(prefix, php))
            .findFirst();
    if (working.isEmpty()) {
      String reason = "bubblewrap is not installed, or may not create namespaces here";
      if (settings.sandbox() == PhpSettings.Sandbox.REQUIRED) {
        throw unavailable("millrace.php.sandbox is 'required', but " + reason);
      }
      System.getLogger(PhpCommand.class.getName())
          .log(Level.WARNING, "PHP code runs without a sandbox: " + reason);
    }
    return working.orElse(List.of());
  }

  private static List<String> bubblewrap(
      Path bwrap, Path php, String libraries, List<String> size) {
    // As process 1, PHP needs no init beside it, which would linger as a zombie in a container.
    List<String> line =
        new ArrayList<>(
            List.of(
                bwrap.toString(),
                "--unshare-all",
                "--die-with-parent",
                "--new-session",
                "--as-pid-1",
                "--cap-drop",
                "ALL",
                "--dev",
                "/dev"));
    line.addAll(size);
    line.addAll(List.of("--tmpfs", "/tmp"));
    Stream.concat(SYSTEM_FILES.stream(), Stream.of(php.toString(), libraries))
        .forEach(path -> line.addAll(List.of("--ro-bind-try", path, path)));
    line.addAll(List.of("--remount-ro", "/"));
    return line;
  }

  private static boolean startsPhp(List<String> sandbox, Path php) {
    List<String> command = new ArrayList<>(sandbox);
    command.addAll(List.of(php.toString(), "--version"));
    try {
      Process probe = isolated(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      try {
        if (!probe.waitFor(PROBE_SECONDS, TimeUnit.SECONDS)) {
          // A busy machine is no reason to give up the sandbox.
          throw unavailable("PHP did not start within %d seconds".formatted(PROBE_SECONDS));
        }
        return probe.exitValue() == 0;
      } finally {
        probe.destroyForcibly();
      }
    } catch (IOException notStarted) {
      throw unavailable("bubblewrap could not be started: " + notStarted.getMessage());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw unavailable("The start of PHP was interrupted");
    }
  }

  /** The real file, since the links that lead to it do not exist in the sandbox. */
  private static Optional<Path> locate(String command) {
    String folders = Objects.requireNonNullElse(System.getenv("PATH"), "/usr/bin");
    Stream<Path> candidates =
        command.contains(File.separator)
            ? Stream.of(Path.of(command))
            : Stream.of(folders.split(File.pathSeparator)).map(folder -> Path.of(folder, command));
    return candidates
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(PhpCommand::realPath);
  }

  private static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static NodeFailure unavailable(String message) {
    return new NodeFailure(ErrorCode.CONFIG_ERROR, message).certain();
  }
}
