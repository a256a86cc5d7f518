package io.millrace.files;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** What a folder holds under one name. */
public record Entry(FilePath path, Kind kind, long size, Instant modified) {
  public enum Kind {
    FILE,
    FOLDER,
    /** A link, pipe or device, none of which is ever opened. */
    OTHER
  }

  boolean isFolder() {
    return kind == Kind.FOLDER;
  }

  String modifiedText() {
    return modified.truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
