package io.millrace.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.Protocol;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;

/** A connection type with the five file functions. */
public abstract class FileProtocol<C extends Record> implements Protocol<C, Store> {
  public static final String ADAPTER = "files";

  /** File servers are slower than PLCs, so a long call is no sign of a fault. */
  public static final int STALLS_AFTER_MS = 60_000;

  @Override
  public final List<Class<? extends Record>> functions() {
    return List.of(
        FetchFile.class, WriteFile.class, ListDirectory.class, DeleteFile.class, MoveFile.class);
  }

  @Override
  public final JsonNode probe(Store store, Call<C> call) throws IOException {
    return Json.object()
        .put(
            "entries",
            new Tree(store, new Deadline(call.timeLeft()))
                .walk(FilePath.BASE, false, Integer.MAX_VALUE)
                .size());
  }
}
