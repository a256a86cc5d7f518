package io.millrace.files.local;

import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.files.FileProtocol;
import io.millrace.files.Store;
import jakarta.validation.constraints.NotBlank;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The connection type for a folder of the server's own machine. */
@ConnectionType(
    id = "file",
    title = "Local folder",
    adapter = FileProtocol.ADAPTER,
    stallsAfterMs = FileProtocol.STALLS_AFTER_MS)
@Doc("A folder on the machine that Millrace runs on. Every editor can read all that lies in it.")
public final class LocalFolder extends FileProtocol<LocalFolder.Config> {
  public record Config(@Doc("The folder's full path.") @NotBlank String basePath)
      implements Checked {
    @Override
    public void check(Problems problems) {
      try {
        Path base = Path.of(basePath).normalize();
        if (!base.isAbsolute() || base.getNameCount() == 0) {
          problems.add("basePath", "must be the full path of a folder below the root");
        }
      } catch (InvalidPathException invalid) {
        problems.add("basePath", "is not a path: " + invalid.getReason());
      }
    }
  }

  /** With one link, calls take turns, and so two runs never race for a free name. */
  @Override
  public Endpoint endpoint(Config config) {
    return new Endpoint(config.basePath(), 1);
  }

  @Override
  public Store open(Config config, LinkContext context) {
    return new LocalStore(config.basePath());
  }
}
