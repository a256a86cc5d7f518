package io.millrace.files.smb;

import com.hierynomus.mssmb2.SMBApiException;
import com.hierynomus.protocol.commons.socket.ProxySocketFactory;
import com.hierynomus.smbj.SMBClient;
import com.hierynomus.smbj.SmbConfig;
import com.hierynomus.smbj.auth.AuthenticationContext;
import com.hierynomus.smbj.common.SMBRuntimeException;
import com.hierynomus.smbj.connection.Connection;
import com.hierynomus.smbj.session.SMB2GuestSigningRequiredException;
import com.hierynomus.smbj.session.Session;
import com.hierynomus.smbj.share.DiskShare;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.files.FilePath;
import io.millrace.files.Refusals;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/**
 * Opens a share, and sends no file's name or content unless the session is as safe as was asked.
 */
final class SmbLogin {
  private SmbLogin() {}

  static DiskShare mount(Smb.Config config) throws IOException {
    Connection connection = null;
    DiskShare mounted = null;
    try {
      connection = new SMBClient(settings(config)).connect(config.host().strip(), config.port());
      mounted = open(connection, config);
      return mounted;
    } catch (SMB2GuestSigningRequiredException guest) {
      throw refused(
          ErrorCode.AUTH_ERROR,
          "the server takes '%s' for a guest, whose session cannot be signed"
              .formatted(config.username()));
    } catch (SMBApiException answer) {
      throw switch (answer.getStatus()) {
        case STATUS_BAD_NETWORK_NAME ->
            refused(ErrorCode.NOT_FOUND, "the server has no share '%s'".formatted(config.share()));
        case STATUS_LOGON_FAILURE ->
            refused(ErrorCode.AUTH_ERROR, "the user name or password is wrong");
        default ->
            refused(
                ErrorCode.AUTH_ERROR,
                "the server refused the session: " + SmbStore.statusOf(answer));
      };
    } catch (SMBRuntimeException lost) {
      throw new IOException(lost.getMessage(), lost);
    } finally {
      if (connection != null && mounted == null) {
        connection.close(true);
      }
    }
  }

  private static DiskShare open(Connection connection, Smb.Config config) throws IOException {
    Secret password = config.password();
    Session session =
        connection.authenticate(
            config.username().isEmpty()
                ? AuthenticationContext.guest()
                : new AuthenticationContext(
                    config.username(),
                    (password == null ? "" : password.reveal()).toCharArray(),
                    config.domain()));
    // The library goes on in the clear where the server cannot encrypt.
    if (config.requireEncryption() && !session.shouldEncryptData()) {
      throw refused(
          ErrorCode.PERMISSION_ERROR,
          "requireEncryption is set, but the server offers no encryption (%s)"
              .formatted(connection.getNegotiatedProtocol().getDialect()));
    }
    if (!(session.connectShare(config.share()) instanceof DiskShare share)) {
      throw refused(ErrorCode.NOT_FOUND, "'%s' is not a share of files".formatted(config.share()));
    }
    if (!share.folderExists(String.join("\\", FilePath.parse(config.basePath()).names()))) {
      throw Refusals.noBase(config.basePath());
    }
    return share;
  }

  private static SmbConfig settings(Smb.Config config) {
    return SmbConfig.builder()
        .withSigningRequired(config.requireSigning() || config.requireEncryption())
        .withEncryptData(!config.username().isEmpty())
        .withSocketFactory(new ProxySocketFactory(config.timeoutMs()))
        .withTimeout(config.timeoutMs(), TimeUnit.MILLISECONDS)
        .build();
  }

  private static NodeFailure refused(ErrorCode code, String message) {
    return new NodeFailure(code, message).certain();
  }
}
