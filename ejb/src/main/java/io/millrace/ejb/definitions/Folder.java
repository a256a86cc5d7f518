package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Default;
import java.util.Map;

/**
 * A folder of definitions, as a caller sends it.
 *
 * @param files each file's content, by its path in the folder
 * @param secrets the values of the variables that the files name
 */
public record Folder(Map<String, JsonNode> files, @Default("{}") Map<String, String> secrets) {
  @Override
  public String toString() {
    return "Folder" + files.keySet();
  }
}
