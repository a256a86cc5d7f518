package io.millrace.system.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.Unchecked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one release left behind, for every later one to open. See docs/testing.md.
 *
 * @param folder holds backup.zip, exports/, definitions/ and record.json
 */
record UpgradeFixture(Path folder) {
  static final Path ALL = Project.ROOT.resolve("system-tests/upgrade-fixtures");

  static final String ADMIN_PASSWORD = "fixture-admin-password";
  static final String OPERATOR_PASSWORD = "fixture-operator-password";
  static final String HOOK_SECRET = "fixture-hook-secret";
  static final String SHARE_PASSWORD = "fixture-share-password";
  static final String BEARER_TOKEN = "fixture-bearer-token";

  static List<UpgradeFixture> all() throws IOException {
    try (Stream<Path> releases = Files.list(ALL)) {
      return releases.sorted().map(UpgradeFixture::new).toList();
    }
  }

  /**
   * The "ids" of its workflows and runs by name, a "token", and the "replies" to reads by route.
   */
  JsonNode record() {
    return Unchecked.get(() -> Fixtures.json(Files.readString(folder.resolve("record.json"))));
  }

  long id(String name) {
    return record().path("ids").required(name).asLong();
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
