package io.millrace.files.sftp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpException;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.files.FilePath;
import io.millrace.files.IdleLimit;
import io.millrace.files.Refusals;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens a session. The host key is checked before any secret is sent. */
final class SftpLogin {
  private SftpLogin() {}

  static SftpStore open(Sftp.Config config) throws IOException {
    PinnedHostKey hostKey = new PinnedHostKey(config.fingerprints());
    Session session = null;
    SftpStore store = null;
    try {
      session = client(config).getSession(config.username(), config.host().strip(), config.port());
      session.setHostKeyRepository(hostKey);
      session.setConfig("StrictHostKeyChecking", "yes");
      session.setConfig("PreferredAuthentications", "publickey,password,keyboard-interactive");
      session.setPassword(bytes(config.password()));
      session.setDaemonThread(true);
      session.setServerAliveInterval(config.timeoutMs());
      session.connect(config.timeoutMs());
      ChannelSftp channel = (ChannelSftp) session.openChannel("sftp");
      channel.connect(config.timeoutMs());
      store =
          new SftpStore(
              session,
              channel,
              base(channel, config.basePath()),
              new IdleLimit(config.idleReconnectSeconds()));
      return store;
    } catch (JSchException failed) {
      if (hostKey.refused() != null) {
        throw refused(
            "the server's key is %s, which hostKey does not name; add it only if the server's admin confirms it"
                .formatted(hostKey.refused()));
      }
      if (String.valueOf(failed.getMessage()).startsWith("Auth ")) {
        throw refused("the server refused the user name, password or key");
      }
      throw failed.getCause() instanceof IOException cause
          ? cause
          : new IOException(failed.getMessage(), failed);
    } finally {
      if (session != null && store == null) {
        session.disconnect();
      }
    }
  }

  private static JSch client(Sftp.Config config) {
    JSch client = new JSch();
    byte[] key = bytes(config.privateKey());
    try {
      if (key != null && key.length > 0) {
        client.addIdentity("privateKey", key, null, bytes(config.passphrase()));
      }
      return client;
    } catch (JSchException unreadable) {
      throw refused("privateKey cannot be read, or its passphrase is wrong");
    }
  }

  private static String base(ChannelSftp channel, String basePath) throws IOException {
    try {
      String real = channel.realpath(basePath);
      if (!channel.stat(SftpStore.literal(real)).isDir()) {
        throw Refusals.noBase(basePath);
      }
      return real;
    } catch (SftpException failed) {
      throw failed.id == ChannelSftp.SSH_FX_NO_SUCH_FILE
          ? Refusals.noBase(basePath)
          : SftpStore.refusal(FilePath.BASE, failed);
    }
  }

  private static byte @Nullable [] bytes(@Nullable Secret secret) {
    return secret == null ? null : secret.reveal().getBytes(UTF_8);
  }

  private static NodeFailure refused(String message) {
    return new NodeFailure(ErrorCode.AUTH_ERROR, message).certain();
  }
}
