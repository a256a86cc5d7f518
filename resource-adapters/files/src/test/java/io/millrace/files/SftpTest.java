package io.millrace.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.node.Node;
import io.millrace.nodes.files.SftpWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against OpenSSH. */
class SftpTest extends RemoteStoreContract {
  @BeforeAll
  void startOpenSsh(@TempDir Path folder) throws IOException {
    start("sshd.sh", folder);
  }

  @Override
  String type() {
    return "sftp";
  }

  @Override
  Node<?> writeNode() {
    return new SftpWrite();
  }

  @Override
  ObjectNode config() throws IOException {
    return address()
        .put("hostKey", Files.readString(home.resolve("fingerprint")))
        .put("privateKey", Files.readString(home.resolve("user")))
        .put("passphrase", "for-tests")
        .put("basePath", base.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "SHA256:AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"})
  void refusesAnUnknownHostKeyAndShowsIt(String trusted) throws IOException {
    connect("{hostKey: '%s'}".formatted(trusted), true);
    fails(
        ErrorCode.AUTH_ERROR, config().path("hostKey").asText().strip(), () -> kit.probe("store"));
  }

  @Test
  void namesARefusedLogin() throws IOException {
    connect("{privateKey: null, password: 'wrong'}", true);
    fails(ErrorCode.AUTH_ERROR, "refused the user name", () -> kit.probe("store"));
  }

  @Test
  void takesAStarInANameAsAStar() throws IOException {
    put("a.csv", "kept");
    call("write", "{fileName: 'd?/*.csv', data: 'star'}");
    call("move", "{sourcePath: 'd?/*.csv', destinationPath: '*.csv'}");
    assertThat(text("fileName: '*.csv'")).isEqualTo("star");
    call("delete", "{fileName: '*.csv'}");
    assertThat(onDisk()).containsExactly("a.csv");
  }
}
