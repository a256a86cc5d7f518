package io.millrace.launcher.payara;

import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Keeps Payara from reading every class of every library at each start, which it does whatever
 * scanning-exclude says. Both ways rest on how Payara happens to work; without them a start is only
 * slower.
 */
final class UnscannedJars {
  private UnscannedJars() {}

  static void markIn(Path ear) throws IOException {
    try (FileSystem contents = FileSystems.newFileSystem(ear)) {
      Path root = contents.getPath("/");
      for (Path jar : librariesIn(root.resolve("lib"))) {
        passOffAsUnpacked(jar, root);
      }
      for (Path rar : Folders.list(root, ".rar")) {
        try (FileSystem adapter = FileSystems.newFileSystem(rar)) {
          for (Path jar : librariesIn(adapter.getPath("/"))) {
            capitalizeEnding(jar);
          }
        }
      }
    }
  }

  private static List<Path> librariesIn(Path folder) throws IOException {
    return Folders.list(folder, ".jar").stream()
        .filter(jar -> !nameOf(jar).contains("millrace") && !nameOf(jar).startsWith("plugin-"))
        .toList();
  }

  /** The scan passes over a jar that has a folder of the name that it would be unpacked to. */
  private static void passOffAsUnpacked(Path jar, Path root) throws IOException {
    Path unpacked = root.resolve("lib__" + nameOf(jar).replace(".jar", "_jar"));
    // Deployment drops an empty folder.
    Files.createFile(Files.createDirectory(unpacked).resolve("unscanned"));
  }

  /** CDI loads every class of an adapter's ".jar" files. Its class loader also takes ".JAR". */
  private static void capitalizeEnding(Path jar) throws IOException {
    Files.move(jar, jar.resolveSibling(nameOf(jar).replaceFirst("jar$", "JAR")));
  }

  private static String nameOf(Path jar) {
    return jar.getFileName().toString();
  }
}
