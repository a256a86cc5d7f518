package io.millrace.files;

import io.millrace.connector.Link;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The few things that differ between a share, an SFTP server and a local folder. A refusal is one
 * of {@link Refusals}; an {@code IOException} means that the link is lost.
 */
public interface Store extends Link {
  /** Null where there is nothing. A link is not followed. */
  @Nullable Entry find(FilePath path) throws IOException;

  List<Entry> list(FilePath folder) throws IOException;

  /** The file's first bytes, up to {@code most}. */
  byte[] read(FilePath file, int most, Deadline deadline) throws IOException;

  /** Adds to the end of a file, which is made if it is not there. */
  void append(FilePath file, byte[] bytes, Deadline deadline) throws IOException;

  void makeFolder(FilePath folder) throws IOException;

  void rename(FilePath from, FilePath to, boolean replace) throws IOException;

  void delete(FilePath file) throws IOException;
}
