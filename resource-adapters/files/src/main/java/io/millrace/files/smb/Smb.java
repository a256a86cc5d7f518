package io.millrace.files.smb;

import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.files.FilePath;
import io.millrace.files.FileProtocol;
import io.millrace.files.IdleLimit;
import io.millrace.files.Store;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The SMB connection type. */
@ConnectionType(
    id = "smb",
    title = "SMB share",
    adapter = FileProtocol.ADAPTER,
    stallsAfterMs = FileProtocol.STALLS_AFTER_MS)
@Doc("A Windows or Samba share, over SMB 2 or 3.")
public final class Smb extends FileProtocol<Smb.Config> {
  public record Config(
      @Doc("The server's name or address.") @NotBlank String host,
      @Doc("Its port.") @Default("445") @Min(1) @Max(65535) int port,
      @Doc("The share's name alone.") @NotBlank String share,
      @Doc("The account; empty for a guest.") @Default("") String username,
      @Doc("Its password.") @Nullable Secret password,
      @Doc("Its domain or workgroup.") @Default("") String domain,
      @Doc("The folder of the share that no path leaves.") @Default("/") String basePath,
      @Doc("Refuses a session that is not signed, as a guest's is.") @Default("true")
          boolean requireSigning,
      @Doc("Refuses a session that is not encrypted, which takes SMB 3.") @Default("false")
          boolean requireEncryption,
      @Doc(IdleLimit.DOC) @Default("240") @Min(1) @Advanced int idleReconnectSeconds,
      @Doc("How long to wait for the connection, and for each answer.")
          @Default("15000")
          @Min(1)
          @Advanced
          int timeoutMs,
      @Doc("How many sessions the server gets at most.") @Default("4") @Min(1) @Max(64) @Advanced
          int maxLinks)
      implements Checked {

    @Override
    public void check(Problems problems) {
      FilePath.check(problems, "basePath", basePath);
      if (share.contains("/") || share.contains("\\")) {
        problems.add("share", "must be a name alone; a folder in it goes into basePath");
      }
      if (username.isEmpty() && (requireSigning || requireEncryption)) {
        problems.add(
            "username",
            "is required for signing and encryption; for a guest, turn requireSigning off");
      }
    }
  }

  @Override
  public Endpoint endpoint(Config config) {
    return Endpoint.of(config.host(), config.port(), config.maxLinks());
  }

  @Override
  public Store open(Config config, LinkContext context) throws IOException {
    return new SmbStore(config, SmbLogin.mount(config));
  }
}
