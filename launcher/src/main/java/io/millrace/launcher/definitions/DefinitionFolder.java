package io.millrace.launcher.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A folder with connections/ID.json and workflows/NAME.json. Anything beside those two is the
 * user's.
 */
public record DefinitionFolder(Path root) {
  private static final List<String> KINDS = List.of("connections", "workflows");
  private static final String ENDING = ".json";
  private static final String VARIABLE = "$env";

  /** Keeps a server from choosing any other place to write to. */
  private static final Pattern SAFE_PATH =
      Pattern.compile("(connections|workflows)/[\\p{L}\\p{N}][\\p{L}\\p{N} _.-]*\\.json");

  /**
   * Each file's content, by the path that the server knows it under. Names all that cannot be read.
   */
  public Map<String, JsonNode> read() throws IOException {
    Map<String, Path> paths = paths();
    if (paths.isEmpty()) {
      throw new LaunchException(
          Files.isDirectory(root)
              ? root + " holds no connections/ID.json and no workflows/NAME.json."
              : root + " is not a folder.");
    }
    Map<String, JsonNode> files = new TreeMap<>();
    StringBuilder problems = new StringBuilder();
    paths.forEach(
        (name, file) -> {
          try {
            files.put(name, JsonFiles.read(file));
          } catch (JsonFiles.Unreadable e) {
            problems.append("\n  ").append(e.getMessage());
          }
        });
    if (!problems.isEmpty()) {
      throw new LaunchException(root + " cannot be read:" + problems);
    }
    return files;
  }

  /** The files that are there, but for hidden ones. */
  public Map<String, Path> paths() throws IOException {
    Map<String, Path> paths = new TreeMap<>();
    for (String kind : KINDS) {
      for (Path file : Folders.list(root.resolve(kind), "")) {
        // macOS hands out accents as letters of their own.
        String name = Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFC);
        if (name.startsWith(".")) {
          continue;
        }
        if (Files.isDirectory(file)) {
          throw new LaunchException(
              file + " is a folder. Keep the files directly in " + kind + "/.");
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(ENDING)) {
          Path twin =
              paths.put(
                  kind + "/" + name.substring(0, name.length() - ENDING.length()) + ENDING, file);
          if (twin != null) {
            throw new LaunchException(twin + " and " + file + " have the same name.");
          }
        }
      }
    }
    return paths;
  }

  /** The variables that the files name. Millrace's own, such as its token, are never sent. */
  public static Map<String, String> secretsFor(
      Collection<JsonNode> files, Map<String, String> environment) {
    return files.stream()
        .flatMap(file -> file.findValuesAsText(VARIABLE).stream())
        .distinct()
        .filter(name -> environment.containsKey(name) && !name.startsWith("MILLRACE_"))
        .collect(Collectors.toMap(name -> name, environment::get));
  }

  /** Writes the files that differ, and gives their paths. The others keep their layout. */
  public List<String> write(JsonNode files) throws IOException {
    Map<String, Path> existing = paths();
    List<String> written = new ArrayList<>();
    for (Map.Entry<String, JsonNode> file : files.properties()) {
      if (!SAFE_PATH.matcher(file.getKey()).matches()) {
        throw new LaunchException(
            "the server names the file '%s', which has no place in the folder."
                .formatted(file.getKey()));
      }
      Path path = existing.getOrDefault(file.getKey(), root.resolve(file.getKey()));
      JsonNode before = Files.exists(path) ? JsonFiles.read(path) : MissingNode.getInstance();
      keepVariableNames(file.getValue(), before);
      if (!file.getValue().equals(before)) {
        JsonFiles.write(path, file.getValue());
        written.add(file.getKey());
      }
    }
    return written;
  }

  /** The server makes up the names of variables, and does not know those that the user chose. */
  private static void keepVariableNames(JsonNode fresh, JsonNode before) {
    if (fresh instanceof ObjectNode secret && secret.has(VARIABLE) && before.has(VARIABLE)) {
      secret.set(VARIABLE, before.get(VARIABLE));
    } else if (fresh.isObject()) {
      fresh.forEachEntry((key, value) -> keepVariableNames(value, before.path(key)));
    } else if (fresh.isArray()) {
      for (JsonNode item : fresh) {
        before
            .valueStream()
            .filter(old -> old.has("id") && old.get("id").equals(item.get("id")))
            .forEach(old -> keepVariableNames(item, old));
      }
    }
  }
}
