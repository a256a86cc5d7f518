package io.millrace.files.local;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.files.Deadline;
import io.millrace.files.Entry;
import io.millrace.files.FilePath;
import io.millrace.files.Refusals;
import io.millrace.files.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files of this machine. It has no link to lose, so each fault is a refusal. */
final class LocalStore implements Store {
  private final Path base;

  LocalStore(String basePath) {
    base = Path.of(basePath).normalize();
    if (!isAlive()) {
      throw Refusals.noBase(basePath);
    }
  }

  @Override
  public @Nullable Entry find(FilePath path) {
    try {
      BasicFileAttributes found =
          Files.readAttributes(resolve(path), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      Entry.Kind plain = found.isDirectory() ? Entry.Kind.FOLDER : Entry.Kind.FILE;
      return new Entry(
          path,
          found.isSymbolicLink() || found.isOther() ? Entry.Kind.OTHER : plain,
          found.size(),
          found.lastModifiedTime().toInstant());
    } catch (NoSuchFileException missing) {
      return null;
    } catch (IOException failed) {
      throw refusal(path, failed);
    }
  }

  @Override
  public List<Entry> list(FilePath folder) {
    try (Stream<Path> children = Files.list(resolve(folder))) {
      return children
          .flatMap(child -> Stream.ofNullable(find(folder.child(child.getFileName().toString()))))
          .toList();
    } catch (IOException failed) {
      throw refusal(folder, failed);
    }
  }

  @Override
  public byte[] read(FilePath file, int most, Deadline deadline) {
    try (InputStream in = Files.newInputStream(resolve(file), LinkOption.NOFOLLOW_LINKS)) {
      return deadline.read(in, most);
    } catch (IOException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public void append(FilePath file, byte[] bytes, Deadline deadline) {
    try (FileChannel channel =
        FileChannel.open(
            resolve(file),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND,
            LinkOption.NOFOLLOW_LINKS)) {
      deadline.write(Channels.newOutputStream(channel), bytes);
      channel.force(true);
    } catch (IOException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public void makeFolder(FilePath folder) {
    try {
      Files.createDirectory(resolve(folder));
    } catch (IOException failed) {
      throw refusal(folder, failed);
    }
  }

  @Override
  public void rename(FilePath from, FilePath to, boolean replace) {
    try {
      if (replace) {
        Files.move(resolve(from), resolve(to), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(resolve(from), resolve(to));
      }
    } catch (IOException failed) {
      throw refusal(failed instanceof FileAlreadyExistsException ? to : from, failed);
    }
  }

  @Override
  public void delete(FilePath file) {
    try {
      Files.deleteIfExists(resolve(file));
    } catch (IOException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public boolean isAlive() {
    return Files.isDirectory(base);
  }

  @Override
  public void close() {}

  private Path resolve(FilePath path) {
    try {
      Path resolved = base.resolve(String.join("/", path.names())).normalize();
      // On Windows, a drive letter makes a path absolute.
      if (!resolved.startsWith(base)) {
        throw Refusals.of(ErrorCode.VALIDATION_ERROR, path, "lies outside the base path");
      }
      return resolved;
    } catch (InvalidPathException invalid) {
      throw Refusals.of(
          ErrorCode.VALIDATION_ERROR,
          path,
          "is no name on this system, or under the server's locale: " + invalid.getReason());
    }
  }

  private static NodeFailure refusal(FilePath path, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return Refusals.missing(path);
    }
    if (cause instanceof AccessDeniedException) {
      return Refusals.denied(path);
    }
    if (cause instanceof FileAlreadyExistsException) {
      return Refusals.exists(path);
    }
    return Refusals.failed(
        path, cause instanceof FileSystemException known ? known.getReason() : cause.getMessage());
  }
}
