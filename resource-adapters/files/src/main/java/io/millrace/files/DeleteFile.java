package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;

@FunctionType(
    id = "*.delete.file",
    title = "Delete file",
    node = "*.delete",
    access = Access.WRITE,
    inputs = "fileName")
@Doc("Deletes one file, never a folder. A file that is already gone is no failure.")
record DeleteFile(
    @Doc("The file's path, which is never taken as a pattern.") @NotBlank String fileName,
    @Doc(TIMEOUT) @Default("60000") @Min(1) @Advanced int timeoutMs)
    implements FileOperation {

  @Override
  public void check(Problems problems) {
    FilePath.check(problems, "fileName", fileName);
  }

  @Override
  public JsonNode run(Tree tree, Call<Record> call) throws IOException {
    FilePath file = FilePath.parse(fileName);
    ObjectNode result = Json.object().put("filePath", file.toString()).put("deleted", true);
    if (tree.findFile(file) == null) {
      return result.put("alreadyDone", true);
    }
    tree.delete(file);
    return result;
  }
}
