package io.millrace.nodes.mail;

import static io.millrace.core.kit.TestJson.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.nodes.credential.CredentialStore;
import io.millrace.nodes.credential.CredentialType;
import io.millrace.nodes.credential.MemoryCredentials;
import io.millrace.nodes.credential.TestCertificate;
import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/** Against SubEthaSMTP. */
class SendMailTest {
  private static final String PLAIN =
      "{credentialId: 'plant-mail', to: ['{{to}}'], subject: 'Hot', text: 'Oven 3'}";
  private static final String TO_ANN = "{to: 'ann@example.com'}";

  private record Mail(List<String> recipients, MimeMessage message) {}

  private final List<Mail> received = new CopyOnWriteArrayList<>();
  private final MemoryCredentials credentials = new MemoryCredentials();
  private final Map<String, MessageLayout> layouts = new HashMap<>();
  private final CountDownLatch testOver = new CountDownLatch(1);
  private Supplier<String> afterData = () -> null;
  private SMTPServer server;
  private volatile Socket link;

  @AfterEach
  void stopServer() {
    testOver.countDown();
    if (server != null) {
      server.stop();
    }
  }

  @Test
  void sendsItsDocumentedAlarmWithValuesEscapedInHtmlAlone() throws Exception {
    JsonNode output =
        plainServer().example("An alarm").run("{oven: '<i>&\\'', tempC: 85.5}").output();

    MimeMessage message = only().message();
    assertThat(only().recipients()).containsExactly("lead@example.com");
    assertThat(message.getHeader("From", null)).isEqualTo("Line 3 <line3@example.com>");
    assertThat(message.getSubject()).isEqualTo("Oven <i>&' is at 85.5 °C");
    assertThat(message.getContent().toString().strip())
        .isEqualTo("<p>Oven <b>&lt;i&gt;&amp;&#39;</b> is too hot.</p>");
    assertThat(output.get("messageId").asText()).isEqualTo(message.getMessageID());
    assertThat(credentials.accesses()).containsExactly("plant-mail send_mail true");
  }

  @Test
  void putsTheMessageInALayoutAndAttachesFiles() throws Exception {
    layout(
        "{subject: 'Lot {{lot}}', text: '{{ content }} -- {{lot}}', html: '<h1>{{lot}}</h1>{{content}}'}");

    plainServer()
        .config(
            """
        {credentialId: 'plant-mail', to: ['ann@example.com'], layoutId: 'report', text: 'See\\n{{note}}',
         attachments: [{fileName: 'out/Größe.csv', content: 'a\\nb'}, {fileName: 'x.bin', content: 'AP8=', encoding: 'base64'}]}""")
        .run("{lot: '<A>', note: '<b>{{lot}}'}")
        .output();

    Multipart mixed = (Multipart) only().message().getContent();
    Multipart body = (Multipart) mixed.getBodyPart(0).getContent();
    BodyPart csv = mixed.getBodyPart(1);
    assertThat(only().message().getSubject()).isEqualTo("Lot <A>");
    assertThat(body.getBodyPart(0).getContent()).isEqualTo("See\r\n<b>{{lot}} -- <A>");
    assertThat(body.getBodyPart(1).getContent())
        .isEqualTo("<h1>&lt;A&gt;</h1>See<br>\r\n&lt;b&gt;{{lot}}");
    assertThat(csv.getFileName()).isEqualTo("Größe.csv");
    assertThat(csv.getInputStream()).hasBinaryContent("a\nb".getBytes(UTF_8));
    assertThat(mixed.getBodyPart(2).getInputStream()).hasBinaryContent(new byte[] {0, -1});
  }

  @Test
  void namesALayoutThatIsMissingOrWouldLoseTheMessage() {
    NodeKit kit = plainServer().with("layoutId", "report");
    kit.run(TO_ANN).assertFailed(ErrorCode.CONFIG_ERROR, "no message layout 'report'");
    layout("{text: 'fixed'}");
    kit.run(TO_ANN).assertFailed(ErrorCode.CONFIG_ERROR, "{{content}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {{v}}                   | ann@example.com, bob@example.com
      {{v}}                   | ann@example.com bob@example.com
      {{v}}                   | all: ann@example.com, bob@example.com;
      {{v}}                   | 'ann@example.com\rBcc: bob@example.com'
      {{v}}                   | ann
      {{v}}                   | ''
      {{v}}@example.com       | bob@other.test, ann
      {{v}}@example.com       | <bob@other.test>
      {{v}} <ann@example.com> | bob@other.test,
      """)
  void aValueGivesOneRecipientOrNone(String entry, String value) {
    plainServer()
        .with("to", List.of(entry))
        .run(Map.of("v", value))
        .assertFailed(ErrorCode.VALIDATION_ERROR, "'to'");

    assertThat(received).isEmpty();
  }

  @Test
  void aSubjectStaysOneHeaderAndBlindCopiesStayBlind() throws Exception {
    plainServer()
        .with("subject", "{{s}}")
        .with("bcc", List.of("boss@example.com"))
        .run("{to: 'Änn <ann@example.com>', s: 'a\\r\\nCc: bob@example.com'}")
        .output();

    assertThat(only().recipients()).containsExactly("ann@example.com", "boss@example.com");
    assertThat(only().message().getSubject()).isEqualTo("a Cc: bob@example.com");
    assertThat(only().message().getAllRecipients()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"starttls", "tls"})
  void signsInOnlyToATrustedServerOfTheRightName(String security) throws Exception {
    TestCertificate certificate = TestCertificate.get();
    SMTPServer.Builder builder =
        SMTPServer.port(0)
            .requireAuth()
            .authenticationHandlerFactory(
                new EasyAuthenticationHandlerFactory(
                    (user, password, context) -> {
                      if (!(user + password).equals("annhush")) {
                        throw new LoginFailedException();
                      }
                    }));
    start(
        security.equals("tls")
            ? builder.serverSocketFactory(certificate.serverContext())
            : builder.enableTLS().requireTLS().startTlsSocketFactory(certificate.serverContext()));
    ObjectNode settings =
        Json.object().put("security", security).put("username", "ann").put("password", "hush");

    kit(settings).run(TO_ANN).assertFailed(ErrorCode.NETWORK_ERROR, "certification path");
    settings.put("trustedCertificates", certificate.pem());
    kit(settings.deepCopy().put("host", "localhost"))
        .run(TO_ANN)
        .assertFailed(ErrorCode.NETWORK_ERROR, "localhost");
    kit(settings.deepCopy().put("password", "wrong"))
        .run(TO_ANN)
        .assertFailed(ErrorCode.AUTH_ERROR, "refused the sign-in");
    assertThat(received).isEmpty();

    kit(settings).run(TO_ANN).output();
    assertThat(received).hasSize(1);
  }

  @Test
  void doesNotFallBackToPlainText() {
    start(SMTPServer.port(0));

    kit(Json.object()).run(TO_ANN).assertFailed(ErrorCode.NETWORK_ERROR, "STARTTLS");
    assertThat(received).isEmpty();
  }

  @Test
  void sendsToNobodyIfOneRecipientIsRefused() {
    plainServer()
        .with("cc", List.of("gone@example.com"))
        .run(TO_ANN)
        .assertFailed(ErrorCode.EXECUTION_ERROR, "gone@example.com", "550");

    assertThat(received).isEmpty();
  }

  @Test
  void takesAMailThatWasPutOffForAPassingFault() {
    plainServer()
        .with("to", List.of("busy@example.com"))
        .run()
        .assertFailed(ErrorCode.NETWORK_ERROR, "451");
  }

  @Test
  void neverSendsAgainWhenTheLinkEndsBeforeTheAnswer() {
    afterData =
        () -> {
          try {
            link.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return null;
        };

    plainServer()
        .with("settings", json("{retryOnFail: true, initialDelayMs: 100}"))
        .run(TO_ANN)
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN);
    assertThat(received).hasSize(1);
  }

  @Test
  void givesUpOnASilentServerAtTheTimeout() {
    afterData =
        () -> {
          assertThatCode(testOver::await).doesNotThrowAnyException();
          return null;
        };

    plainServer()
        .with("settings", json("{timeoutSeconds: 3}"))
        .run(TO_ANN)
        .assertFailed(ErrorCode.OUTCOME_UNKNOWN);
  }

  @Test
  void refusesOnSavingAFixedEntryThatIsNotOneAddress() {
    plainServer()
        .with("cc", List.of("a@example.com, b@example.com"))
        .assertInvalid("cc[0]", "one mail address");
  }

  private Mail only() {
    assertThat(received).hasSize(1);
    return received.get(0);
  }

  private void layout(String document) {
    layouts.put("report", ConfigBinder.bind(MessageLayout.class, json(document)));
  }

  private NodeKit plainServer() {
    start(SMTPServer.port(0));
    return kit(Json.object().put("security", "none"));
  }

  private NodeKit kit(ObjectNode settings) {
    ObjectNode all =
        Json.object()
            .put("host", "127.0.0.1")
            .put("port", server.getPortAllocated())
            .put("from", "Line 3 <line3@example.com>");
    credentials.put("plant-mail", CredentialType.SMTP, all.setAll(settings));
    return NodeKit.of(new SendMail())
        .service(CredentialStore.class, credentials)
        .service(MessageLayouts.class, id -> Optional.ofNullable(layouts.get(id)))
        .config(PLAIN);
  }

  private void start(SMTPServer.Builder builder) {
    server =
        builder
            .bindAddress(InetAddress.getLoopbackAddress())
            .hostName("localhost")
            .messageHandlerFactory(
                context -> new Inbox(((org.subethamail.smtp.server.Session) context).getSocket()))
            .build();
    server.start();
  }

  private final class Inbox implements MessageHandler {
    private final List<String> recipients = new ArrayList<>();

    Inbox(Socket socket) {
      link = socket;
    }

    @Override
    public void from(String sender) {}

    @Override
    public void recipient(String recipient) throws RejectException {
      if (recipient.startsWith("gone") || recipient.startsWith("busy")) {
        throw new RejectException(recipient.startsWith("gone") ? 550 : 451, "not now");
      }
      recipients.add(recipient);
    }

    @Override
    public String data(InputStream data) throws IOException {
      try {
        received.add(
            new Mail(recipients, new MimeMessage(Session.getInstance(new Properties()), data)));
      } catch (jakarta.mail.MessagingException e) {
        throw new IOException(e);
      }
      return afterData.get();
    }

    @Override
    public void done() {}
  }
}
