package io.millrace.files;

import io.millrace.connector.codec.Values;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A path below a connection's base path. No way of writing one leads above it. */
public record FilePath(List<String> names) {
  public static final FilePath BASE = new FilePath(List.of());

  /** Windows drops dots and spaces at the end of a name, so more than {@code ..} can mean "up". */
  private static final Pattern UPWARD = Pattern.compile("[. ]+");

  public FilePath {
    names = List.copyOf(names);
  }

  /** Either slash separates, and one in front means the base path. */
  public static FilePath parse(String written) {
    List<String> names =
        Stream.of(written.split("[/\\\\]", -1))
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .toList();
    if (names.stream().anyMatch(name -> UPWARD.matcher(name).matches())) {
      throw new IllegalArgumentException(
          "must stay inside the base path, without '..', but is " + Json.preview(Json.of(written)));
    }
    if (written.chars().anyMatch(c -> c < ' ')) {
      throw new IllegalArgumentException(
          "must hold no control character, but is " + Json.preview(Json.of(written)));
    }
    return new FilePath(names);
  }

  /** Reports what {@link #parse} would refuse. */
  public static void check(Problems problems, String field, String written) {
    Values.check(problems, field, () -> parse(written));
  }

  public boolean isBase() {
    return names.isEmpty();
  }

  public String name() {
    return isBase() ? "" : names.get(names.size() - 1);
  }

  /** Without its dot; empty where there is none. */
  String extension() {
    int dot = name().lastIndexOf('.');
    return dot <= 0 ? "" : name().substring(dot + 1);
  }

  public FilePath parent() {
    return isBase() ? this : first(names.size() - 1);
  }

  FilePath first(int count) {
    return new FilePath(names.subList(0, count));
  }

  public FilePath child(String name) {
    return new FilePath(Stream.concat(names.stream(), Stream.of(name)).toList());
  }

  @Override
  public String toString() {
    return isBase() ? "/" : String.join("/", names);
  }
}
