package io.millrace.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.json.Json;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalFolderTest extends StoreContract {
  @BeforeAll
  void makeHome(@TempDir Path folder) {
    home = folder;
  }

  @Override
  String type() {
    return "file";
  }

  @Override
  ObjectNode config() {
    return Json.object().put("basePath", base.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "relative", "/srv/.."})
  void refusesTheRootAndARelativeBase(String path) {
    assertThatThrownBy(() -> connect("{basePath: '%s'}".formatted(path), false))
        .isInstanceOf(InvalidDocumentException.class)
        .hasMessageContaining("full path");
  }
}
