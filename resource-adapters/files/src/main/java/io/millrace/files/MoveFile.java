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
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;

@FunctionType(
    id = "*.move.file",
    title = "Move file",
    node = "*.move",
    access = Access.WRITE,
    inputs = {"sourcePath", "destinationPath"})
@Doc(
    "Moves or renames a file in one step. A file that is already there, and gone from the source, is no failure.")
record MoveFile(
    @Doc("The file's path.") @NotBlank String sourcePath,
    @Doc("Its new path; with a `/` at the end, its new folder. Missing folders are made.") @NotBlank
        String destinationPath,
    @Doc("Replaces a file of that name.") @Default("false") boolean overwrite,
    @Doc(TIMEOUT) @Default("60000") @Min(1) @Advanced int timeoutMs)
    implements FileOperation {

  @Override
  public void check(Problems problems) {
    FilePath.check(problems, "sourcePath", sourcePath);
    FilePath.check(problems, "destinationPath", destinationPath);
  }

  @Override
  public JsonNode run(Tree tree, Call<Record> call) throws IOException {
    FilePath from = FilePath.parse(sourcePath);
    FilePath to =
        FilePath.parse(
            destinationPath.endsWith("/") ? destinationPath + from.name() : destinationPath);
    ObjectNode result =
        Json.object()
            .put("sourcePath", from.toString())
            .put("destinationPath", to.toString())
            .put("moved", true);
    boolean atSource = tree.findFile(from) != null;
    boolean atDestination = tree.findFile(to) != null;
    if (atDestination && (!atSource || from.equals(to))) {
      return result.put("alreadyDone", true);
    }
    if (!atSource) {
      throw Refusals.missing(from);
    }
    if (atDestination && !overwrite) {
      throw Refusals.of(
          ErrorCode.EXECUTION_ERROR, to, "already exists; set overwrite to replace it");
    }
    tree.makeFolders(to.parent());
    tree.rename(from, to, overwrite);
    return result;
  }
}
