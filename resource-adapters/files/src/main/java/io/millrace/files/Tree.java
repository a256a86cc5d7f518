package io.millrace.files;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A store for the time of one call. Each step of a path is looked at, so that no link is followed.
 */
final class Tree {
  private static final String TEMPORARY = ".millrace-tmp";

  private final Store store;
  private final Deadline deadline;

  Tree(Store store, Deadline deadline) {
    this.store = store;
    this.deadline = deadline;
  }

  long elapsedMs() {
    return deadline.elapsedMs();
  }

  @Nullable Entry find(FilePath path) throws IOException {
    Entry entry = new Entry(FilePath.BASE, Entry.Kind.FOLDER, 0, Instant.EPOCH);
    for (int depth = 1; entry != null && depth <= path.names().size(); depth++) {
      requireFolder(entry);
      entry = step(path.first(depth));
    }
    return entry;
  }

  /** Null where there is nothing, and a failure where there is a folder. */
  @Nullable Entry findFile(FilePath path) throws IOException {
    Entry entry = find(path);
    if (entry != null && entry.isFolder()) {
      throw Refusals.of(ErrorCode.VALIDATION_ERROR, path, "is a folder, not a file");
    }
    return entry;
  }

  /** Entries by depth and then by name, without links and unfinished writes. */
  List<Entry> walk(FilePath folder, boolean recursive, int limit) throws IOException {
    Entry top = find(folder);
    if (top == null) {
      throw Refusals.missing(folder);
    }
    requireFolder(top);
    List<Entry> found = new ArrayList<>();
    Deque<FilePath> waiting = new ArrayDeque<>(List.of(folder));
    while (!waiting.isEmpty()) {
      deadline.check();
      List<Entry> entries =
          store.list(waiting.remove()).stream()
              .filter(Tree::isShown)
              .sorted(Comparator.comparing(entry -> entry.path().name()))
              .toList();
      found.addAll(entries);
      if (found.size() > limit) {
        throw Refusals.of(
            ErrorCode.VALIDATION_ERROR,
            folder,
            "holds more than %d entries; name a smaller folder, or raise discoveryLimit"
                .formatted(limit));
      }
      entries.stream()
          .filter(entry -> recursive && entry.isFolder())
          .forEach(entry -> waiting.add(entry.path()));
    }
    return found;
  }

  byte[] read(FilePath file, int most) throws IOException {
    return store.read(file, most, deadline);
  }

  void append(FilePath file, byte[] bytes) throws IOException {
    store.append(file, bytes, deadline);
  }

  /** Writes under another name first, so that a reader sees all of the file or none. */
  void writeWhole(FilePath file, byte[] bytes, boolean replace) throws IOException {
    FilePath temporary = file.parent().child("." + UUID.randomUUID() + TEMPORARY);
    try {
      store.append(temporary, bytes, deadline);
      store.rename(temporary, file, replace);
    } catch (NodeFailure refused) {
      if (store.find(temporary) != null) {
        store.delete(temporary);
      }
      throw new NodeFailure(
          refused.code(),
          refused.failure().message().replace(temporary.toString(), file.toString()),
          refused);
    }
  }

  void makeFolders(FilePath folder) throws IOException {
    for (int depth = 1; depth <= folder.names().size(); depth++) {
      FilePath path = folder.first(depth);
      Entry entry = step(path);
      if (entry != null) {
        requireFolder(entry);
        continue;
      }
      try {
        store.makeFolder(path);
      } catch (NodeFailure refused) {
        Entry madeByAnotherRun = step(path);
        if (madeByAnotherRun == null || !madeByAnotherRun.isFolder()) {
          throw refused;
        }
      }
    }
  }

  void rename(FilePath from, FilePath to, boolean replace) throws IOException {
    store.rename(from, to, replace);
  }

  void delete(FilePath file) throws IOException {
    store.delete(file);
  }

  private @Nullable Entry step(FilePath path) throws IOException {
    deadline.check();
    Entry entry = store.find(path);
    if (entry != null && entry.kind() == Entry.Kind.OTHER) {
      throw Refusals.of(
          ErrorCode.PERMISSION_ERROR,
          path,
          "is a link or special file, and could lead out of the base path");
    }
    return entry;
  }

  private static void requireFolder(Entry entry) {
    if (!entry.isFolder()) {
      throw Refusals.of(ErrorCode.VALIDATION_ERROR, entry.path(), "is a file, not a folder");
    }
  }

  private static boolean isShown(Entry entry) {
    String name = entry.path().name();
    return entry.kind() != Entry.Kind.OTHER
        && !name.equals(".")
        && !name.equals("..")
        && !name.endsWith(TEMPORARY);
  }
}
