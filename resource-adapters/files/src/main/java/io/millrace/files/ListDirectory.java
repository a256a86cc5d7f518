package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.time.Instant;

@FunctionType(id = "*.list.directory", title = "List directory", node = "*.list")
@Doc("Lists the files and folders in a folder.")
record ListDirectory(
    @Doc("The folder; `/` is the base path.") @Default("/") String path,
    @Doc("A glob such as `*.csv`, or a regular expression that begins with `^`.") @Default("*")
        String pattern,
    @Doc("Also lists the folders below.") @Default("false") boolean recursive,
    @Doc("Leaves out files that changed more recently, and so may still be growing.")
        @Default("0")
        @Min(0)
        int minAgeSeconds,
    @Doc(DISCOVERY_LIMIT) @Default("10000") @Min(1) @Max(1_000_000) @Advanced int discoveryLimit,
    @Doc(TIMEOUT) @Default("60000") @Min(1) @Advanced int timeoutMs)
    implements FileOperation {

  @Override
  public void check(Problems problems) {
    FilePath.check(problems, "path", path);
    NamePattern.check(problems, "pattern", pattern);
  }

  @Override
  public JsonNode run(Tree tree, Call<Record> call) throws IOException {
    FilePath folder = FilePath.parse(path);
    NamePattern names = new NamePattern(pattern.isEmpty() ? "*" : pattern);
    Instant settled = minAgeSeconds == 0 ? Instant.MAX : Instant.now().minusSeconds(minAgeSeconds);
    ArrayNode files = Json.array();
    for (Entry entry : tree.walk(folder, recursive, discoveryLimit)) {
      if (names.matches(entry) && (entry.isFolder() || entry.modified().isBefore(settled))) {
        files
            .addObject()
            .put("name", entry.path().name())
            .put("path", entry.path().toString())
            .put("size", entry.isFolder() ? 0 : entry.size())
            .put("isDir", entry.isFolder())
            .put("modified", entry.modifiedText());
      }
    }
    return Json.object()
        .put("path", folder.toString())
        .put("count", files.size())
        .set("files", files);
  }
}
