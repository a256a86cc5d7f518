package io.millrace.files.smb;

import com.hierynomus.msdtyp.AccessMask;
import com.hierynomus.mserref.NtStatus;
import com.hierynomus.msfscc.FileAttributes;
import com.hierynomus.msfscc.fileinformation.FileIdBothDirectoryInformation;
import com.hierynomus.mssmb2.SMB2CreateDisposition;
import com.hierynomus.mssmb2.SMB2CreateOptions;
import com.hierynomus.mssmb2.SMB2ShareAccess;
import com.hierynomus.mssmb2.SMBApiException;
import com.hierynomus.smbj.common.SMBRuntimeException;
import com.hierynomus.smbj.connection.Connection;
import com.hierynomus.smbj.share.DiskShare;
import com.hierynomus.smbj.share.File;
import io.millrace.core.failure.ErrorCode;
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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mounted share. */
final class SmbStore implements Store {
  /** Wildcards in a search, and the colon, which would open a hidden stream of a file. */
  private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"|?*]");

  /** Set in the reparse tag of links and junctions, but not of deduplicated or cloud files. */
  private static final long NAME_SURROGATE = 0x20000000L;

  private final DiskShare share;
  private final Connection connection;
  private final FilePath base;
  private final IdleLimit idle;

  SmbStore(Smb.Config config, DiskShare share) {
    this.share = share;
    connection = share.getTreeConnect().getSession().getConnection();
    base = FilePath.parse(config.basePath());
    idle = new IdleLimit(config.idleReconnectSeconds());
  }

  /** Searches the folder, since opening the path would follow a junction or meet a lock. */
  @Override
  public @Nullable Entry find(FilePath path) throws IOException {
    requireLegal(path);
    try {
      return share.list(onWire(path.parent()), path.name()).stream()
          .findFirst()
          .map(found -> entry(path, found))
          .orElse(null);
    } catch (SMBRuntimeException failed) {
      throw refusal(path, failed);
    }
  }

  @Override
  public List<Entry> list(FilePath folder) throws IOException {
    try {
      return share.list(onWire(folder)).stream()
          .map(found -> entry(folder.child(found.getFileName()), found))
          .toList();
    } catch (SMBRuntimeException failed) {
      throw refusal(folder, failed);
    }
  }

  @Override
  public byte[] read(FilePath path, int most, Deadline deadline) throws IOException {
    try (File file = open(path, AccessMask.GENERIC_READ);
        InputStream in = file.getInputStream()) {
      return deadline.read(in, most);
    } catch (SMBRuntimeException failed) {
      throw refusal(path, failed);
    }
  }

  /** No other writer is let in, so none can write between finding the end and writing there. */
  @Override
  public void append(FilePath path, byte[] bytes, Deadline deadline) throws IOException {
    try (File file =
        open(
            path,
            AccessMask.GENERIC_WRITE,
            EnumSet.of(SMB2ShareAccess.FILE_SHARE_READ),
            SMB2CreateDisposition.FILE_OPEN_IF)) {
      try (OutputStream out = file.getOutputStream(true)) {
        deadline.write(out, bytes);
      }
      file.flush();
    } catch (SMBRuntimeException failed) {
      throw refusal(path, failed);
    }
  }

  @Override
  public void makeFolder(FilePath folder) throws IOException {
    try {
      share.mkdir(onWire(folder));
    } catch (SMBRuntimeException failed) {
      throw refusal(folder, failed);
    }
  }

  @Override
  public void rename(FilePath from, FilePath to, boolean replace) throws IOException {
    if (replace && find(to) != null) {
      // Samba would replace a file under a program that holds it, whose writes would then be lost.
      try {
        open(to, AccessMask.DELETE).close();
      } catch (SMBRuntimeException failed) {
        throw refusal(to, failed);
      }
    }
    try (File file = open(from, AccessMask.DELETE)) {
      try {
        file.rename(onWire(to), replace);
      } catch (SMBApiException failed) {
        throw failed.getStatus() == NtStatus.STATUS_ACCESS_DENIED
            ? Refusals.of(
                ErrorCode.EXECUTION_ERROR,
                to,
                "is in use by another program, or closed to this user")
            : refusal(to, failed);
      }
    } catch (SMBRuntimeException failed) {
      throw refusal(from, failed);
    }
  }

  @Override
  public void delete(FilePath path) throws IOException {
    try (File file = open(path, AccessMask.DELETE)) {
      file.deleteOnClose();
    } catch (SMBRuntimeException failed) {
      throw refusal(path, failed);
    }
  }

  @Override
  public boolean isAlive() {
    return idle.renew() && connection.isConnected() && share.isConnected();
  }

  /** Without logging off, which would wait for a server that may be gone. */
  @Override
  public void close() throws IOException {
    connection.close(true);
  }

  static String statusOf(SMBApiException answer) {
    return answer.getStatus() == NtStatus.STATUS_OTHER
        ? "status 0x%08X".formatted(answer.getStatusCode())
        : answer.getStatus().name();
  }

  /** Shares all access, so that a machine that logs to the file is never locked out. */
  private File open(FilePath path, AccessMask access) {
    return open(path, access, SMB2ShareAccess.ALL, SMB2CreateDisposition.FILE_OPEN);
  }

  private File open(
      FilePath path,
      AccessMask access,
      Set<SMB2ShareAccess> others,
      SMB2CreateDisposition disposition) {
    return share.openFile(
        onWire(path),
        EnumSet.of(access, AccessMask.FILE_READ_ATTRIBUTES),
        null,
        others,
        disposition,
        EnumSet.of(SMB2CreateOptions.FILE_NON_DIRECTORY_FILE));
  }

  /** With backslashes: Windows refuses a rename to a path with any other. */
  private String onWire(FilePath path) {
    requireLegal(path);
    return Stream.concat(base.names().stream(), path.names().stream())
        .collect(Collectors.joining("\\"));
  }

  private static void requireLegal(FilePath path) {
    if (FORBIDDEN.matcher(path.toString()).find()) {
      throw Refusals.of(
          ErrorCode.VALIDATION_ERROR,
          path,
          "holds one of < > : \" | ? *, which a name on a share cannot");
    }
  }

  private static Entry entry(FilePath path, FileIdBothDirectoryInformation found) {
    long attributes = found.getFileAttributes();
    // For a reparse point, the field for the size of extended attributes holds its tag.
    boolean link =
        (attributes & FileAttributes.FILE_ATTRIBUTE_REPARSE_POINT.getValue()) != 0
            && (found.getEaSize() & NAME_SURROGATE) != 0;
    Entry.Kind plain =
        (attributes & FileAttributes.FILE_ATTRIBUTE_DIRECTORY.getValue()) != 0
            ? Entry.Kind.FOLDER
            : Entry.Kind.FILE;
    return new Entry(
        path,
        link ? Entry.Kind.OTHER : plain,
        found.getEndOfFile(),
        found.getLastWriteTime().toInstant());
  }

  /** The failure for an answer about a file. Throws where it is the session that is lost. */
  private static NodeFailure refusal(FilePath path, SMBRuntimeException failed) throws IOException {
    if (!(failed instanceof SMBApiException answer)) {
      throw new IOException(failed.getMessage(), failed);
    }
    return switch (answer.getStatus()) {
      case STATUS_OBJECT_NAME_NOT_FOUND,
          STATUS_OBJECT_PATH_NOT_FOUND,
          STATUS_NO_SUCH_FILE,
          STATUS_DELETE_PENDING ->
          Refusals.missing(path);
      case STATUS_OBJECT_NAME_COLLISION -> Refusals.exists(path);
      case STATUS_ACCESS_DENIED -> Refusals.denied(path);
      case STATUS_SHARING_VIOLATION, STATUS_FILE_LOCK_CONFLICT ->
          Refusals.of(ErrorCode.EXECUTION_ERROR, path, "is in use by another program");
      case STATUS_NETWORK_NAME_DELETED,
          STATUS_NETWORK_SESSION_EXPIRED,
          STATUS_USER_SESSION_DELETED,
          STATUS_CONNECTION_DISCONNECTED,
          STATUS_CONNECTION_RESET ->
          throw new IOException(statusOf(answer), answer);
      default -> Refusals.failed(path, statusOf(answer));
    };
  }
}
