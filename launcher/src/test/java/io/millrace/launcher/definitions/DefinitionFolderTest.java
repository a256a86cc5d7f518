package io.millrace.launcher.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefinitionFolderTest {
  @TempDir Path root;

  @Test
  void readsItsTwoFoldersAndLeavesOutWhatEditorsAndGitKeepThere() throws IOException {
    for (String name :
        List.of(
            "workflows/Alarm.JSON",
            "workflows/._Alarm.json",
            "workflows/README.md",
            "connections/oven.json",
            "package.json")) {
      save(name, "{}");
    }

    assertThat(new DefinitionFolder(root).read())
        .containsOnlyKeys("workflows/Alarm.json", "connections/oven.json");
  }

  @Test
  void namesEveryFileThatCannotBeRead() throws IOException {
    save("workflows/a.json", "{");
    save("workflows/b.json", "");

    assertThatThrownBy(new DefinitionFolder(root)::read)
        .hasMessageContainingAll("a.json", "b.json");
  }

  @Test
  void refusesASubfolderRatherThanOverlookItsFiles() throws IOException {
    save("workflows/line-1/a.json", "{}");

    assertThatThrownBy(new DefinitionFolder(root)::read).hasMessageContaining("line-1 is a folder");
  }

  @Test
  void sendsOnlyTheVariablesThatFilesNameAndNoneOfItsOwn() throws IOException {
    JsonNode file =
        json("{'a': {'$env': 'OVEN'}, 'b': [{'$env': 'MILLRACE_TOKEN'}, {'$env': 'UNSET'}]}");

    assertThat(
            DefinitionFolder.secretsFor(
                List.of(file), Map.of("OVEN", "x", "MILLRACE_TOKEN", "y", "HOME", "z")))
        .isEqualTo(Map.of("OVEN", "x"));
  }

  @Test
  void anExportKeepsTheUsersVariablesAndTheLayoutOfWhatIsUnchanged() throws IOException {
    String same = "{'config':{'password':{'$env':'MINE'}}}";
    save("connections/share.json", same);
    save(
        "workflows/a.json",
        "{'nodes': [{'id': 'x', 'key': {'$env': 'X'}}, {'id': 'y', 'key': {'$env': 'Y'}}]}");

    List<String> written =
        new DefinitionFolder(root)
            .write(
                json(
                    """
                    {'connections/share.json': {'config': {'password': {'$env': 'SHARE_PASSWORD'}}},
                     'workflows/a.json': {'nodes': [{'id': 'y', 'key': {'$env': 'A_Y_KEY'}}]}}"""));

    assertThat(written).containsExactly("workflows/a.json");
    assertThat(root.resolve("connections/share.json")).hasContent(same.replace('\'', '"'));
    assertThat(JsonFiles.read(root.resolve("workflows/a.json")))
        .isEqualTo(json("{'nodes': [{'id': 'y', 'key': {'$env': 'Y'}}]}"));
  }

  private void save(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), content.replace('\'', '"'));
  }

  private static JsonNode json(String text) throws IOException {
    return ApiClient.JSON.readTree(text.replace('\'', '"'));
  }
}
