package io.millrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Posts one JSON body to a URL for a while, with the load generator wrk. */
final class Wrk {
  static final Duration ROUND = Duration.ofSeconds(10);
  private static final int ROUNDS = 3;
  private static final Pattern SUMMARY =
      Pattern.compile("summary (\\d+) (\\d+) (\\d+) (\\d+) (\\d+)");
  private static final String SCRIPT =
      """
      wrk.method = "POST"
      wrk.headers["Content-Type"] = "application/json"
      wrk.body = [[%s]]
      done = function(all, latency)
        local e = all.errors
        print("summary " .. table.concat({all.requests, all.duration, latency:percentile(50),
          latency:percentile(99), e.connect + e.read + e.write + e.status}, " "))
      end
      """;

  record Load(long requests, double perSecond, double medianMs, double slowMs) {}

  interface Target {
    Load load(int connections, Duration length) throws IOException;
  }

  private Wrk() {}

  /** Of three rounds, the one with the median rate. */
  static Load medianRound(Target target, int connections) throws IOException {
    List<Load> rounds = new ArrayList<>();
    while (rounds.size() < ROUNDS) {
      rounds.add(target.load(connections, ROUND));
    }
    return rounds.stream()
        .sorted(Comparator.comparingDouble(Load::perSecond))
        .toList()
        .get(rounds.size() / 2);
  }

  /** Throws if any request fails. */
  static Load post(String url, String body, int connections, Duration length) throws IOException {
    Path script =
        Files.writeString(Files.createTempFile("millrace-wrk", ".lua"), SCRIPT.formatted(body));
    try {
      Process wrk =
          new ProcessBuilder(
                  "wrk",
                  "-t1",
                  "-c" + connections,
                  "-d" + length.toSeconds(),
                  "--timeout",
                  "60",
                  "-s",
                  script.toString(),
                  url)
              .redirectErrorStream(true)
              .start();
      String printed = new String(wrk.getInputStream().readAllBytes(), UTF_8);
      Matcher summary = SUMMARY.matcher(printed);
      if (!summary.find() || !summary.group(5).equals("0")) {
        throw new IllegalStateException("Requests to " + url + " failed:\n" + printed);
      }
      long requests = Long.parseLong(summary.group(1));
      return new Load(
          requests,
          requests / milliseconds(summary, 2) * 1000,
          milliseconds(summary, 3),
          milliseconds(summary, 4));
    } finally {
      Files.delete(script);
    }
  }

  private static double milliseconds(Matcher summary, int group) {
    return Long.parseLong(summary.group(group)) / 1000.0;
  }
}
