package io.millrace.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.hierynomus.msdtyp.AccessMask;
import com.hierynomus.mssmb2.SMB2CreateDisposition;
import com.hierynomus.mssmb2.SMB2ShareAccess;
import com.hierynomus.smbj.SMBClient;
import com.hierynomus.smbj.auth.AuthenticationContext;
import com.hierynomus.smbj.share.DiskShare;
import com.hierynomus.smbj.share.File;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Node;
import io.millrace.nodes.files.SmbWrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against Samba, with encryption off so that the wire can be read. */
class SmbTest extends RemoteStoreContract {
  @BeforeAll
  void startSamba(@TempDir Path folder) throws IOException {
    start(
        "samba.sh",
        folder,
        "server smb encrypt = off",
        "map to guest = bad user",
        "follow symlinks = no");
  }

  @Override
  String type() {
    return "smb";
  }

  @Override
  Node<?> writeNode() {
    return new SmbWrite();
  }

  @Override
  ObjectNode config() {
    return address()
        .put("share", "plant")
        .put("password", "for-tests")
        .put("basePath", base.getFileName().toString());
  }

  /** Samba resolves links itself and shows none, so it is its setting that keeps them shut. */
  @Test
  @Override
  void followsNoLink() throws IOException {
    Path outside = Files.createTempDirectory(base.getParent(), "outside");
    Files.writeString(outside.resolve("x"), "private");
    Files.createSymbolicLink(base.resolve("folder"), base.relativize(outside));
    assertThatThrownBy(() -> text("fileName: 'folder/x'")).isInstanceOf(NodeFailure.class);
    assertThatThrownBy(() -> call("write", "{fileName: 'folder/y', data: 'x'}"))
        .isInstanceOf(NodeFailure.class);
    assertThat(outside.resolve("y")).doesNotExist();
  }

  @Test
  void renamesWithBackslashes() throws IOException {
    put("in/a.csv", "1");
    assertThat(
            call("move", "{sourcePath: 'in/a.csv', destinationPath: 'done/2027/a.csv'}")
                .path("destinationPath")
                .asText())
        .isEqualTo("done/2027/a.csv");
    call("write", "{fileName: 'out/b.csv', data: '2'}");
    assertThat(tap.saw("done\\2027\\a.csv", UTF_16LE) && tap.saw("out\\b.csv", UTF_16LE)).isTrue();
    assertThat(tap.saw("/a.csv", UTF_16LE) || tap.saw("/b.csv", UTF_16LE)).isFalse();
    assertThat(onDisk()).containsExactlyInAnyOrder("done/2027/a.csv", "out/b.csv");
    fails(
        ErrorCode.VALIDATION_ERROR,
        "a name on a share cannot",
        () -> call("write", "{fileName: 'new/12:30.csv', data: 'x'}"));
  }

  @Test
  void tellsALockedFileFromAMissingOne() throws IOException {
    put("run.csv", "all");
    try (SMBClient other = new SMBClient()) {
      DiskShare share =
          (DiskShare)
              other
                  .connect("127.0.0.1", server.port)
                  .authenticate(
                      new AuthenticationContext(
                          System.getProperty("user.name"), "for-tests".toCharArray(), ""))
                  .connectShare("plant");
      File held =
          share.openFile(
              base.getFileName() + "\\run.csv",
              EnumSet.of(AccessMask.GENERIC_WRITE),
              null,
              EnumSet.noneOf(SMB2ShareAccess.class),
              SMB2CreateDisposition.FILE_OPEN,
              null);
      fails(ErrorCode.EXECUTION_ERROR, "'run.csv' is in use", () -> text("fileName: 'run.csv'"));
      fails(
          ErrorCode.EXECUTION_ERROR,
          "'run.csv' is in use",
          () -> call("write", "{fileName: 'run.csv', data: 'x', overwriteExisting: true}"));
      held.close();
    }
    assertThat(text("fileName: 'run.csv'")).isEqualTo("all");
    assertThat(onDisk()).containsExactly("run.csv");
    fails(ErrorCode.NOT_FOUND, "does not exist", () -> text("fileName: 'none.csv'"));
  }

  @Test
  void namesWhatIsWrongWithALogin() throws IOException {
    connect("{password: 'wrong'}", true);
    fails(ErrorCode.AUTH_ERROR, "password is wrong", () -> kit.probe("store"));
    connect("{share: 'none'}", true);
    fails(ErrorCode.NOT_FOUND, "no share 'none'", () -> kit.probe("store"));
    connect("{username: 'stranger'}", true);
    fails(ErrorCode.AUTH_ERROR, "cannot be signed", () -> kit.probe("store"));
    connect("{requireEncryption: true}", true);
    fails(ErrorCode.PERMISSION_ERROR, "offers no encryption", () -> kit.probe("store"));
  }

  @Test
  void letsAGuestInWhereSigningIsOff(@TempDir Path folder) throws IOException {
    try (FileServer open =
        new FileServer(
            "samba.sh",
            folder,
            "map to guest = bad user",
            "guest ok = yes",
            "force user = " + System.getProperty("user.name"))) {
      Files.writeString(folder.resolve("share/a"), "open");
      connect(
          "{port: %d, basePath: '/', username: '', password: null, requireSigning: false}"
              .formatted(open.port),
          false);
      assertThat(text("fileName: 'a'")).isEqualTo("open");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SMB2_10", "SMB3_11"})
  void encryptsOrSendsNothing(String dialect, @TempDir Path folder) throws IOException {
    try (FileServer other = new FileServer("samba.sh", folder, "server max protocol = " + dialect);
        Tap wire = new Tap(other.port)) {
      connect("{port: %d, basePath: '/', requireEncryption: true}".formatted(wire.port()), true);
      String write = "{fileName: 'a', data: 'the recipe'}";
      if (dialect.equals("SMB2_10")) {
        fails(ErrorCode.PERMISSION_ERROR, "offers no encryption", () -> call("write", write));
      } else {
        call("write", write);
        assertThat(folder.resolve("share/a")).hasContent("the recipe");
      }
      assertThat(wire.saw("the recipe", UTF_8)).isFalse();
    }
  }
}
