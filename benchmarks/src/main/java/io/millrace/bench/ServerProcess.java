package io.millrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the server's JVM holds, as Linux and {@code jcmd} tell it. */
record ServerProcess(long pid) {
  long residentMegabytes() throws IOException {
    return status("VmRSS") / 1024;
  }

  /** The most that was resident since the start. */
  long peakResidentMegabytes() throws IOException {
    return status("VmHWM") / 1024;
  }

  long threads() throws IOException {
    return status("Threads");
  }

  long sockets() throws IOException {
    try (Stream<Path> open = Files.list(proc("fd"))) {
      return open.filter(ServerProcess::isSocket).count();
    }
  }

  /** Forces a full collection, which pauses the server. */
  long liveHeapMegabytes() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram = new ProcessBuilder(jcmd, Long.toString(pid), "GC.class_histogram").start();
    String classes = new String(histogram.getInputStream().readAllBytes(), UTF_8);
    return number("Total\\s+\\d+\\s+(\\d+)", classes) >> 20;
  }

  private long status(String name) throws IOException {
    return number(name + ":\\s+(\\d+)", Files.readString(proc("status")));
  }

  private Path proc(String name) {
    return Path.of("/proc", Long.toString(pid), name);
  }

  private static boolean isSocket(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString().startsWith("socket:");
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static long number(String pattern, String text) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(text);
    if (!found.find()) {
      throw new IOException("Nothing like %s in: %s".formatted(pattern, text));
    }
    return Long.parseLong(found.group(1));
  }
}
