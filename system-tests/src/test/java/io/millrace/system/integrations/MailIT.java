package io.millrace.system.integrations;

import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The application server's own Jakarta Mail, against aiosmtpd, which prints each mail. */
class MailIT extends SystemTest {
  private final String id = unique("mail");
  private final String layout = "/message-layouts/" + id;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"starttls, --tlscert, --tlskey", "tls, --smtpscert, --smtpskey"})
  void sendsAMailInALayout(String security, String certificateFlag, String keyFlag)
      throws IOException {
    String certificate = folder.resolve("certificate.pem").toString();
    String key = folder.resolve("key.pem").toString();
    Peer openssl =
        closeAfter(
            Peer.start(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-nodes",
                "-subj",
                "/CN=peer",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-out",
                certificate,
                "-keyout",
                key));
    assertThat(openssl.awaitExit()).isZero();
    int port = Fixtures.freePort();
    Peer smtp =
        closeAfter(
                Peer.start(
                    Peer.PYTHON,
                    "-u",
                    "-m",
                    "aiosmtpd",
                    "-n",
                    "-l",
                    "127.0.0.1:" + port,
                    certificateFlag,
                    certificate,
                    keyFlag,
                    key))
            .awaitPort(port);
    api.put(
        "/credentials/" + id,
        Map.of(
            "type",
            "smtp",
            "config",
            Map.of(
                "host",
                "127.0.0.1",
                "port",
                port,
                "security",
                security,
                "from",
                "line3@example.com",
                "trustedCertificates",
                Files.readString(Path.of(certificate)))));
    api.put(layout, "{subject: 'Lot {{lot}}', html: '<h1>{{lot}}</h1>{{content}}'}");
    Flow flow =
        api.save(
            Workflow.single(
                "send_mail_node",
                """
        {credentialId: '%s', layoutId: '%<s', to: ['{{to}}'], text: 'Done', attachments: [{fileName: 'a.csv', content: 'lot'}]}"""
                    .formatted(id)));

    Execution run = flow.run("{to: 'ann@example.com', lot: '<A1>'}").assertStatus("success");

    assertThat(smtp.awaitOutput("END MESSAGE").output())
        .contains(
            "To: ann@example.com",
            "Subject: Lot <A1>",
            "<h1>&lt;A1&gt;</h1>Done",
            "filename=a.csv",
            "bG90",
            run.output().path("messageId").asText());
  }

  @Test
  void layoutsAreCheckedListedAndDeleted() {
    assertThat(api.raw().put(layout, "{html: '{{ 1 + }}'}").expect(422).findValuesAsText("field"))
        .containsExactly("html");
    api.put(layout, api.put(layout, "{name: 'Alarm', text: '{{content}}'}"));

    assertThat(api.get(layout).path("text").asText()).isEqualTo("{{content}}");
    assertThat(api.get("/message-layouts?limit=10000").findValuesAsText("id")).contains(id);
    api.delete(layout);
    api.raw().get(layout).expect(404);
  }
}
