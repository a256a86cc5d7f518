package io.millrace.files.sftp;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpATTRS;
import com.jcraft.jsch.SftpException;
import io.millrace.core.failure.NodeFailure;
import io.millrace.files.Deadline;
import io.millrace.files.Entry;
import io.millrace.files.FilePath;
import io.millrace.files.IdleLimit;
import io.millrace.files.Refusals;
import io.millrace.files.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open SFTP session. */
final class SftpStore implements Store {
  private final Session session;
  private final ChannelSftp channel;
  private final String base;
  private final IdleLimit idle;

  SftpStore(Session session, ChannelSftp channel, String base, IdleLimit idle) {
    this.session = session;
    this.channel = channel;
    this.base = base.endsWith("/") ? base : base + "/";
    this.idle = idle;
  }

  @Override
  public @Nullable Entry find(FilePath path) throws IOException {
    try {
      return entry(path, channel.lstat(quoted(path)));
    } catch (SftpException failed) {
      if (failed.id == ChannelSftp.SSH_FX_NO_SUCH_FILE) {
        return null;
      }
      throw refusal(path, failed);
    }
  }

  @Override
  public List<Entry> list(FilePath folder) throws IOException {
    try {
      return channel.ls(quoted(folder)).stream()
          .map(found -> entry(folder.child(found.getFilename()), found.getAttrs()))
          .toList();
    } catch (SftpException failed) {
      throw refusal(folder, failed);
    }
  }

  @Override
  public byte[] read(FilePath file, int most, Deadline deadline) throws IOException {
    try {
      long size = channel.lstat(quoted(file)).getSize();
      try (InputStream in = channel.get(quoted(file))) {
        byte[] bytes = deadline.read(in, most);
        // The library's stream simply ends where the session does.
        if (bytes.length < Math.min(size, most)) {
          throw new IOException(
              "'%s' ended after %d of %d bytes".formatted(file, bytes.length, size));
        }
        return bytes;
      }
    } catch (SftpException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public void append(FilePath file, byte[] bytes, Deadline deadline) throws IOException {
    try (OutputStream out = channel.put(quoted(file), ChannelSftp.APPEND)) {
      deadline.write(out, bytes);
    } catch (SftpException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public void makeFolder(FilePath folder) throws IOException {
    try {
      channel.mkdir(full(folder));
    } catch (SftpException failed) {
      throw refusal(folder, failed);
    }
  }

  /** The library replaces the target wherever the server can do that in one step. */
  @Override
  public void rename(FilePath from, FilePath to, boolean replace) throws IOException {
    if (find(to) != null) {
      if (!replace) {
        throw Refusals.exists(to);
      }
      if (channel.getExtension("posix-rename@openssh.com") == null) {
        delete(to);
      }
    }
    try {
      channel.rename(quoted(from), quoted(to));
    } catch (SftpException failed) {
      throw refusal(from, failed);
    }
  }

  @Override
  public void delete(FilePath file) throws IOException {
    try {
      channel.rm(quoted(file));
    } catch (SftpException failed) {
      throw refusal(file, failed);
    }
  }

  @Override
  public boolean isAlive() {
    return idle.renew() && session.isConnected() && channel.isConnected();
  }

  @Override
  public void close() {
    session.disconnect();
  }

  /** The library takes a path as a glob in every call but {@code mkdir}. */
  static String literal(String path) {
    return path.replaceAll("[\\\\*?]", "\\\\$0");
  }

  /** The failure for an answer about a file. Throws where it is the session that is lost. */
  static NodeFailure refusal(FilePath path, SftpException failed) throws IOException {
    if (failed.getCause() != null) {
      throw new IOException(failed.getCause().getMessage(), failed);
    }
    return switch (failed.id) {
      case ChannelSftp.SSH_FX_NO_SUCH_FILE -> Refusals.missing(path);
      case ChannelSftp.SSH_FX_PERMISSION_DENIED -> Refusals.denied(path);
      default -> Refusals.failed(path, failed.getMessage());
    };
  }

  private String full(FilePath path) {
    return base + String.join("/", path.names());
  }

  private String quoted(FilePath path) {
    return literal(full(path));
  }

  private static Entry entry(FilePath path, SftpATTRS found) {
    Entry.Kind notFolder = found.isReg() ? Entry.Kind.FILE : Entry.Kind.OTHER;
    return new Entry(
        path,
        found.isDir() ? Entry.Kind.FOLDER : notFolder,
        found.getSize(),
        Instant.ofEpochSecond(Integer.toUnsignedLong(found.getMTime())));
  }
}
