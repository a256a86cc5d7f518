package io.millrace.launcher.payara;

import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps Payara from reading every class of every library at each start, which it does whatever
 * scanning-exclude says. It passes over a jar that it takes to be unpacked already, so each gets a
 * folder of the name that it would have then.
 */
final class UnscannedJars {
  private UnscannedJars() {}

  static void markIn(Path ear) throws IOException {
    try (FileSystem contents = FileSystems.newFileSystem(ear)) {
      Path root = contents.getPath("/");
      markLibraries(root.resolve("lib"), "lib__", root);
      for (Path rar : Folders.list(root, ".rar")) {
        try (FileSystem adapter = FileSystems.newFileSystem(rar)) {
          String folder = rar.getFileName().toString().replace(".rar", "_rar__");
          markLibraries(adapter.getPath("/"), folder, root);
        }
      }
    }
  }

  private static void markLibraries(Path folder, String prefix, Path root) throws IOException {
    for (Path jar : Folders.list(folder, ".jar")) {
      String name = jar.getFileName().toString();
      if (!name.contains("millrace") && !name.startsWith("plugin-")) {
        Path unpacked = Files.createDirectory(root.resolve(prefix + name.replace(".jar", "_jar")));
        // Deployment drops an empty folder.
        Files.createFile(unpacked.resolve("unscanned"));
      }
    }
  }
}
