package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.api.ApiException;
import io.millrace.launcher.api.Route;
import io.millrace.launcher.definitions.JsonFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Workflow files that the server has checked as it would on importing them. */
record WorkflowFiles(Map<Path, JsonNode> valid, List<String> problems) {
  static WorkflowFiles check(ApiClient api, List<Path> files, @Nullable Long into)
      throws InterruptedException {
    WorkflowFiles checked = new WorkflowFiles(new LinkedHashMap<>(), new ArrayList<>());
    for (Path file : files) {
      try {
        JsonNode document = JsonFiles.read(file);
        JsonNode verdict =
            api.post(new Route("/drafts/import").with("into", into).path(), document);
        if (verdict.path("valid").asBoolean()) {
          checked.valid.put(file, document);
        } else {
          checked.problems.add(file + " is not valid:" + ApiException.listErrors(verdict));
        }
      } catch (JsonFiles.Unreadable e) {
        checked.problems.add(String.valueOf(e.getMessage()));
      } catch (ApiException e) {
        if (!e.isAboutTheBody()) {
          throw e;
        }
        checked.problems.add(file + " is not valid" + e.reason());
      }
    }
    return checked;
  }
}
