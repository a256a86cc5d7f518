package io.millrace.launcher.instance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.millrace.launcher.api.FakeApi;
import io.millrace.launcher.files.DataFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminAccountTest {
  private DataFolder data;

  @BeforeEach
  void claim(@TempDir Path folder) {
    data = DataFolder.claim(folder);
  }

  @AfterEach
  void release() throws IOException {
    data.close();
  }

  @Test
  void showsAGeneratedPasswordOnceEvenAfterAFirstStartThatBrokeOff() throws Exception {
    String password = start(null).passwordForServer().orElseThrow();

    assertThat(start(null).passwordForServer()).contains(password);
    assertThat(settle(start(null), password)).contains(password);
    assertThat(settle(start(null), password)).isEmpty();
    assertThat(start(null).passwordForServer()).isEmpty();
    assertThat(data.resolve("first-password")).doesNotExist();
  }

  @Test
  void neverShowsAGivenPassword() throws Exception {
    assertThat(start("mine").passwordForServer()).contains("mine");
    assertThat(settle(start("mine"), "mine")).isEmpty();
  }

  @Test
  void showsTheGeneratedPasswordWhenALaterGivenOneCameTooLate() throws Exception {
    String generated = start(null).passwordForServer().orElseThrow();
    assertThat(settle(start("too late"), generated)).contains(generated);
  }

  @Test
  void showsNoPasswordThatDoesNotWork() throws Exception {
    String generated = start("").passwordForServer().orElseThrow();
    assertThat(settle(start(""), "older")).doesNotContain(generated).contains("users already");
  }

  @Test
  void generatesAgainForAnotherDatabase() throws Exception {
    settle(start("mine"), "mine");
    assertThat(new AdminAccount(data, null, "other").passwordForServer()).isPresent();
  }

  @Test
  void signsInLaterWithoutThePassword() throws Exception {
    try (FakeApi api = new FakeApi("mine")) {
      assertThatThrownBy(() -> start(null).signIn(api.client()))
          .hasMessageContaining("MILLRACE_ADMIN_PASSWORD");
      settle(start("mine"), "mine");
      assertThat(start(null).signIn(api.client()).isSignedIn()).isTrue();
    }
  }

  private AdminAccount start(String givenPassword) {
    return new AdminAccount(data, givenPassword, "embedded");
  }

  private static String settle(AdminAccount account, String passwordInForce) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (FakeApi api = new FakeApi(passwordInForce)) {
      account.settle(api.client(), new PrintStream(printed, true, UTF_8));
    }
    return printed.toString(UTF_8);
  }
}
