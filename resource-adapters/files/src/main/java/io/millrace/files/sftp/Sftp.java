package io.millrace.files.sftp;

import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.files.FileProtocol;
import io.millrace.files.IdleLimit;
import io.millrace.files.Store;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SFTP connection type. */
@ConnectionType(
    id = "sftp",
    title = "SFTP server",
    adapter = FileProtocol.ADAPTER,
    stallsAfterMs = FileProtocol.STALLS_AFTER_MS)
@Doc("A folder on an SFTP server, whose host key is always checked.")
public final class Sftp extends FileProtocol<Sftp.Config> {
  public record Config(
      @Doc("The server's name or address.") @NotBlank String host,
      @Doc("Its port.") @Default("22") @Min(1) @Max(65535) int port,
      @Doc(
              "The fingerprint of its key, as `SHA256:…`; several with spaces between them. Until it is set, a test of the connection fails and shows the one that the server has.")
          @Default("")
          String hostKey,
      @Doc("The account.") @NotBlank String username,
      @Doc("Its password.") @Nullable Secret password,
      @Doc("Its private key, in OpenSSH, PEM or PuTTY form.") @Editor("multiline")
          @Nullable Secret privateKey,
      @Doc("The private key's passphrase.") @Nullable Secret passphrase,
      @Doc("The folder that no path leaves; without a `/` in front, below the account's home.")
          @Default(".")
          @NotBlank
          String basePath,
      @Doc(IdleLimit.DOC) @Default("240") @Min(1) @Advanced int idleReconnectSeconds,
      @Doc("How long to wait for the connection, and for a sign of life.")
          @Default("15000")
          @Min(1)
          @Advanced
          int timeoutMs,
      @Doc("How many sessions the server gets at most.") @Default("4") @Min(1) @Max(64) @Advanced
          int maxLinks)
      implements Checked {

    @Override
    public void check(Problems problems) {
      if (password == null && privateKey == null) {
        problems.add("password", "or privateKey is required");
      }
      if (!fingerprints().stream().allMatch(key -> key.matches("SHA256:[A-Za-z0-9+/]{43}"))) {
        problems.add("hostKey", "must be a fingerprint alone: SHA256: and 43 characters");
      }
    }

    List<String> fingerprints() {
      return Stream.of(hostKey.split("[\\s,=]+", -1)).filter(key -> !key.isEmpty()).toList();
    }
  }

  @Override
  public Endpoint endpoint(Config config) {
    return Endpoint.of(config.host(), config.port(), config.maxLinks());
  }

  @Override
  public Store open(Config config, LinkContext context) throws IOException {
    return SftpLogin.open(config);
  }
}
