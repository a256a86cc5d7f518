package io.millrace.launcher.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What a log file has gained since this was made, for quoting a process's own reason to fail. */
public final class LogTail {
  private static final int LONGEST_QUOTE = 400;

  private final Path file;
  private final long start;

  public LogTail(Path file) {
    this.file = file;
    this.start = file.toFile().length();
  }

  /** The first line with a match, joined with the next, which often gives the cause. */
  public Optional<String> find(Pattern pattern) throws IOException {
    List<String> found =
        lines().stream().dropWhile(pattern.asPredicate().negate()).limit(2).toList();
    return found.isEmpty() ? Optional.empty() : Optional.of(shorten(String.join(" ", found)));
  }

  /** The first match itself, whole. */
  public Optional<String> match(Pattern pattern) throws IOException {
    return lines().stream()
        .flatMap(line -> pattern.matcher(line).results())
        .map(MatchResult::group)
        .findFirst();
  }

  /** The last few lines and where to read on, as the end of an error message. */
  public String summary() throws IOException {
    List<String> lines = lines();
    String last = String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
    return (shorten(last) + " (see " + file + ")").strip();
  }

  private List<String> lines() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      boolean rotated = Files.size(file) < start;
      in.skipNBytes(rotated ? 0 : start);
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty())
          .toList();
    } catch (NoSuchFileException notYetWritten) {
      return List.of();
    }
  }

  private static String shorten(String line) {
    return line.length() <= LONGEST_QUOTE ? line : line.substring(0, LONGEST_QUOTE) + "...";
  }
}
