package io.millrace.launcher.instance;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Fingerprint;
import io.millrace.launcher.files.Folders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;

/** What is deployed: the EAR, with the jars of the plugin folder among its libraries. */
public record Application(Path ear, List<Path> plugins) {
  public static Application of(Path ear, Path pluginFolder) throws IOException {
    List<Path> plugins = Folders.list(pluginFolder, ".jar");
    for (Path plugin : plugins) {
      try {
        new JarFile(plugin.toFile()).close();
      } catch (IOException e) {
        throw new LaunchException(
            "the plugin " + plugin + " is not a readable jar: " + e.getMessage(), e);
      }
    }
    return new Application(ear, plugins);
  }

  public void addTo(Fingerprint fingerprint) throws IOException {
    fingerprint.add(ear);
    for (Path plugin : plugins) {
      fingerprint.add(plugin);
    }
  }

  public void writeTo(Path archive) throws IOException {
    Files.copy(ear, archive, REPLACE_EXISTING);
    if (plugins.isEmpty()) {
      return;
    }
    try (FileSystem contents = FileSystems.newFileSystem(archive)) {
      for (Path plugin : plugins) {
        // The prefix keeps a plugin from replacing a library, or from being left unscanned as one.
        Files.copy(plugin, contents.getPath("lib", "plugin-" + plugin.getFileName()));
      }
    }
  }
}
