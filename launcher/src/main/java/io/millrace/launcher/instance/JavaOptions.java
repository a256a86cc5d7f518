package io.millrace.launcher.instance;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Platform;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The options of the server's JVM that do not depend on which server it is. */
final class JavaOptions {
  static final String VARIABLE = "MILLRACE_JAVA_OPTS";

  private static final String TRIM_INTERVAL = "TrimNativeHeapInterval";

  /** Five times Java's own, or the optimizing compiler takes half the CPU time of a start. */
  private static final List<String> COMPILE_ONLY_HOT_CODE =
      List.of(
          "-XX:Tier4InvocationThreshold=25000",
          "-XX:Tier4MinInvocationThreshold=3000",
          "-XX:Tier4CompileThreshold=75000",
          "-XX:Tier4BackEdgeThreshold=200000");

  private JavaOptions() {}

  /** Ours, and then those of MILLRACE_JAVA_OPTS, which win. */
  static List<String> ofServer(Map<String, String> environment) {
    List<String> options = new ArrayList<>(List.of("-Xmx512m"));
    options.addAll(COMPILE_ONLY_HOT_CODE);
    if (Runtime.version().feature() == 17) {
      // Room for the names in 30,000 classes. A later Java may drop an experimental option.
      options.addAll(List.of("-XX:+UnlockExperimentalVMOptions", "-XX:SymbolTableSize=524288"));
    }
    if (Platform.LINUX && isKnown(TRIM_INTERVAL)) {
      // Gives back to the system what the JIT compiler has freed.
      options.add("-XX:" + TRIM_INTERVAL + "=10000");
    }
    options.addAll(split(environment.getOrDefault(VARIABLE, "")));
    return options;
  }

  /** The server runs on the same Java as this, and would not start with an option it lacks. */
  private static boolean isKnown(String option) {
    try {
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).getVMOption(option);
      return true;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }

  /** Options stand between spaces, with quotes around those that hold one. */
  static List<String> split(String text) {
    List<String> options = new ArrayList<>();
    StringBuilder option = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (quote == 0 && (next == '"' || next == '\'')) {
        quote = next;
      } else if (quote != 0 && next == quote) {
        quote = 0;
      } else if (quote == 0 && Character.isWhitespace(next)) {
        options.add(option.toString());
        option.setLength(0);
      } else {
        option.append(next);
      }
    }
    if (quote != 0) {
      throw new LaunchException(VARIABLE + " has a quote that is never closed.");
    }
    options.add(option.toString());
    options.removeIf(String::isEmpty);
    return options;
  }
}
