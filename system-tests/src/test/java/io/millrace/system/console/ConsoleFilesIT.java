package io.millrace.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Reply;
import io.millrace.system.harness.SystemTest;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** How the WAR serves the console. */
@AlsoOnWildFly
class ConsoleFilesIT extends SystemTest {
  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String nonceOf(Reply page) {
    return found("style-src 'self' 'nonce-(\\w+)'", page.header("Content-Security-Policy")).get(0);
  }

  @Test
  void eachPageHasItsOwnStyleNonceAndIsNeverCached() {
    Reply page = server.http().get("/");

    assertThat(page.status()).isEqualTo(200);
    assertThat(page.header("Cache-Control")).isEqualTo("no-store");
    assertThat(page.header("Content-Security-Policy")).doesNotContain("unsafe");
    assertThat(found("nonce=\"([^\"]*)\"", page.text())).containsOnly(nonceOf(page));
    assertThat(nonceOf(server.http().get("/"))).isNotEqualTo(nonceOf(page));
  }

  @Test
  void thePageNamesItsFilesRelativelyAndTheyAreCachedForLong() {
    List<String> files = found("(?:src|href)=\"([^\"]*)\"", server.http().get("/").text());

    assertThat(files).anyMatch(file -> file.endsWith(".js"));
    for (String file : files) {
      assertThat(file).startsWith("./assets/");
      Reply reply = server.http().get(file.substring(1));
      assertThat(reply.header("Cache-Control")).as(file).contains("immutable");
      assertThat(reply.header("Content-Type")).as(file).containsAnyOf("javascript", "css", "svg");
    }
  }

  @Test
  void theContextRootWithoutItsSlashLeadsToThePage() {
    Reply reply = server.http().get("");

    if (URI.create(server.url()).getPath().isEmpty()) {
      assertThat(reply.text()).contains("<title>Millrace</title>");
    } else {
      assertThat(URI.create(server.url()).resolve(reply.header("Location")))
          .hasToString(server.url() + "/");
    }
  }

  @Test
  void aMissingFileIsNotFoundAndNotCached() {
    for (String path : List.of("/assets/gone.js", "/assets/", "/assets")) {
      Reply reply = server.http().get(path);

      assertThat(reply.status()).as(path).isEqualTo(404);
      assertThat(reply.header("Cache-Control")).doesNotContain("immutable");
    }
  }

  @Test
  void listsTheLicencesOfItsPackages() {
    assertThat(server.http().get("/licenses.json").ok().findValuesAsText("name"))
        .contains("react", "@mantine/core");
  }
}
