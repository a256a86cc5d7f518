package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.Operation;
import io.millrace.core.config.Checked;
import io.millrace.core.failure.ErrorCode;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** A function that works alike on every {@link Store}. */
interface FileOperation extends Operation<Record, Store>, Checked {
  String TIMEOUT = "How long the function may take, within the node's own timeout.";
  String DISCOVERY_LIMIT = "The function fails if it has to look through more entries.";
  String SIZE_LIMIT = "The function fails on a larger file.";
  int MEGABYTE = 1024 * 1024;

  int timeoutMs();

  JsonNode run(Tree tree, Call<Record> call) throws IOException;

  @Override
  default JsonNode run(Store store, Call<Record> call) throws IOException {
    Duration own = Duration.ofMillis(timeoutMs());
    return run(new Tree(store, new Deadline(Collections.min(List.of(own, call.timeLeft())))), call);
  }

  static void requireFits(FilePath file, long size, int maxFileSizeMB) {
    if (size > (long) maxFileSizeMB * MEGABYTE) {
      throw Refusals.of(
          ErrorCode.VALIDATION_ERROR,
          file,
          "is over the limit of %d MB that maxFileSizeMB sets".formatted(maxFileSizeMB));
    }
  }
}
