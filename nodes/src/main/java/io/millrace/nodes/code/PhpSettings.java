package io.millrace.nodes.code;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * How PHP is run.
 *
 * @param command the interpreter, as a path or as a name to look for on {@code PATH}
 * @param libraries the one folder that the code may read
 */
public record PhpSettings(
    @Default("php") String command,
    @Default("/usr/share/php")
        @Pattern(regexp = "/[^:;]+", message = "must be the absolute path of one folder")
        String libraries,
    @Default("auto") Sandbox sandbox,
    @Default("256") @Min(16) int megabytes,
    @Default("8") @Min(1) int processes) {
  private static final String PREFIX = "millrace.php.";

  /** Whether PHP runs under bubblewrap. */
  public enum Sandbox {
    /** Where it is installed and works. */
    AUTO,
    REQUIRED,
    OFF
  }

  /** Throws with the name of each setting that is wrong. */
  public static PhpSettings read(Function<String, Optional<String>> setting) {
    ObjectNode given = Json.object();
    for (RecordComponent field : PhpSettings.class.getRecordComponents()) {
      setting.apply(PREFIX + field.getName()).ifPresent(value -> given.put(field.getName(), value));
    }
    Problems problems = new Problems();
    PhpSettings settings = ConfigBinder.bind(PhpSettings.class, given, problems);
    if (settings == null) {
      throw new IllegalStateException(
          problems.list().stream()
              .map(problem -> PREFIX + problem.field() + " " + problem.message())
              .collect(Collectors.joining("; ")));
    }
    return settings;
  }
}
