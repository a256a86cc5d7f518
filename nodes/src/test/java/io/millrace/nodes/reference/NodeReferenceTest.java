package io.millrace.nodes.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.node.Example;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs the declared examples, and holds docs/nodes to the declarations. */
class NodeReferenceTest {
  private static final Path FOLDER = Path.of("..", "docs", "nodes");
  private static final String REMEDY = "docs/nodes/%s is stale: run ./millrace docs";

  private final List<NodeDefinition<?>> types = NodeCatalog.installed().all();

  @Test
  void everyTypeHasADescriptionAndAnExample() {
    assertThat(types).isNotEmpty();
    assertThat(
            types.stream()
                .filter(type -> type.description().isBlank() || type.examples().isEmpty())
                .map(NodeDefinition::id))
        .isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> everyExampleDoesWhatItSays() {
    return types.stream()
        .flatMap(type -> type.examples().stream().map(example -> test(type, example)));
  }

  private static DynamicTest test(NodeDefinition<?> type, Example example) {
    String name = type.id() + ": " + example.title();
    return DynamicTest.dynamicTest(
        name,
        () -> {
          try {
            ExampleRun.of(type, example).assertAsDeclared();
          } catch (AssertionError | RuntimeException wrong) {
            throw new AssertionError(name + ": " + wrong.getMessage(), wrong);
          }
        });
  }

  @Test
  void thePagesOnDiskAreCurrent() throws IOException {
    Map<String, String> pages = ReferencePages.of(types);
    if (Boolean.getBoolean("millrace.writeDocs")) {
      write(pages);
    }
    assertThat(filesOnDisk()).as(REMEDY, "").containsExactlyInAnyOrderElementsOf(pages.keySet());
    for (var page : pages.entrySet()) {
      var onDisk =
          assertThat(Files.readAllLines(FOLDER.resolve(page.getKey()))).as(REMEDY, page.getKey());
      if (page.getKey().equals(ReferencePages.INDEX)) {
        // Git merges the rows that two branches add by keeping both, in either order.
        onDisk.containsExactlyInAnyOrderElementsOf(page.getValue().lines().toList());
      } else {
        onDisk.containsExactlyElementsOf(page.getValue().lines().toList());
      }
    }
  }

  private static void write(Map<String, String> pages) throws IOException {
    Files.createDirectories(FOLDER);
    for (String name : filesOnDisk()) {
      Files.delete(FOLDER.resolve(name));
    }
    for (var page : pages.entrySet()) {
      Files.writeString(FOLDER.resolve(page.getKey()), page.getValue());
    }
  }

  private static List<String> filesOnDisk() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".md"))
          .toList();
    }
  }
}
