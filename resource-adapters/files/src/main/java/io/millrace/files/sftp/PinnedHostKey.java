package io.millrace.files.sftp;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.HostKeyRepository;
import com.jcraft.jsch.UserInfo;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trusts the keys that a connection names, and learns no others. */
final class PinnedHostKey implements HostKeyRepository {
  private final List<String> trusted;
  private volatile @Nullable String refused;

  PinnedHostKey(List<String> trusted) {
    this.trusted = trusted;
  }

  /** The fingerprint of a key that was offered and not trusted. */
  @Nullable String refused() {
    return refused;
  }

  @Override
  public int check(String host, byte[] key) {
    try {
      String offered =
          "SHA256:"
              + Base64.getEncoder()
                  .withoutPadding()
                  .encodeToString(MessageDigest.getInstance("SHA-256").digest(key));
      refused = trusted.contains(offered) ? null : offered;
      return refused == null ? OK : NOT_INCLUDED;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void add(HostKey key, UserInfo user) {}

  @Override
  public void remove(String host, String type) {}

  @Override
  public void remove(String host, String type, byte[] key) {}

  @Override
  public String getKnownHostsRepositoryID() {
    return "hostKey";
  }

  @Override
  public HostKey[] getHostKey() {
    return new HostKey[0];
  }

  @Override
  public HostKey[] getHostKey(String host, String type) {
    return getHostKey();
  }
}
