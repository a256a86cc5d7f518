package io.millrace.ejb.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void everyExampleWorkflowIsPacked() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("../examples"))) {
      assertThat(Examples.all())
          .extracting(Examples.Example::id)
          .containsExactlyInAnyOrderElementsOf(
              folders
                  .filter(folder -> Files.exists(folder.resolve("workflow.json")))
                  .map(folder -> folder.getFileName().toString())
                  .toList());
    }
  }
}
