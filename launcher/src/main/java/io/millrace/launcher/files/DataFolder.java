package io.millrace.launcher.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** All state of one instance, held under a lock that the system drops when its owner dies. */
public final class DataFolder implements AutoCloseable {
  private static final int STICKY_BIT = 01000;

  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Creates the folder if need be, closes it to other users, and takes it for this process. */
  public static DataFolder claim(Path folder) {
    try {
      if (Files.exists(folder) && !Files.isDirectory(folder)) {
        throw new LaunchException("the data folder " + folder + " is a file.");
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path root = folder.toRealPath();
      refuseSharedFolder(root);
      closeToOthers(root);
      for (String name : new String[] {"run", "logs", "plugins"}) {
        if (!Files.isDirectory(root.resolve(name))) {
          Files.createDirectories(root.resolve(name));
        }
      }
      DataFolder data =
          new DataFolder(root, FileChannel.open(root.resolve("run/launcher.lock"), CREATE, WRITE));
      data.takeLock();
      return data;
    } catch (IOException e) {
      throw new LaunchException("cannot use the data folder " + folder + ": " + e, e);
    }
  }

  /** Making such a folder owner-only would lock others out of their files. */
  private static void refuseSharedFolder(Path root) throws IOException {
    boolean sticky =
        !Platform.WINDOWS && ((int) Files.getAttribute(root, "unix:mode") & STICKY_BIT) != 0;
    String home = System.getenv(Platform.WINDOWS ? "USERPROFILE" : "HOME");
    if (sticky || root.getParent() == null || root.toString().equals(home)) {
      throw new LaunchException(
          "%s is shared with other programs. Give Millrace a folder of its own, such as --data %s."
              .formatted(root, root.resolve("millrace-data")));
    }
  }

  private static void closeToOthers(Path root) throws IOException {
    if (!Platform.WINDOWS) {
      Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwx------"));
      return;
    }
    AclEntry ownerAlone =
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(
                root.getFileSystem()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByName(System.getProperty("user.name")))
            .setPermissions(AclEntryPermission.values())
            .setFlags(AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT)
            .build();
    Files.setAttribute(root, "acl:acl", List.of(ownerAlone));
  }

  private void takeLock() throws IOException {
    if (!tryLock()) {
      lock.close();
      throw new LaunchException(
          "the data folder %s is in use by another Millrace%s. Stop it, or choose another --data."
              .formatted(
                  root,
                  PrivateFiles.read(pidFile("launcher"))
                      .map(pid -> " (process " + pid + ")")
                      .orElse("")));
    }
    PrivateFiles.write(pidFile("launcher"), Long.toString(ProcessHandle.current().pid()));
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  public Path root() {
    return root;
  }

  public Path resolve(String name) {
    return root.resolve(name);
  }

  public Path pidFile(String process) {
    return root.resolve("run/" + process + ".pid");
  }

  /** While this file exists, a process that has ended is not started again. */
  public Path holdFile(String process) {
    return root.resolve("run/" + process + ".hold");
  }

  public Path log(String name) {
    return root.resolve("logs/" + name + ".log");
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(pidFile("launcher"));
    lock.close();
  }
}
