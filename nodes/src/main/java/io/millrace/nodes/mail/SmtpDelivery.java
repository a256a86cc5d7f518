package io.millrace.nodes.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.millrace.core.config.Secret;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.LogLevel;
import io.millrace.core.node.NodeContext;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.Credential.Smtp.Security;
import io.millrace.nodes.credential.TrustedCertificates;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Hands one letter to a mail server, on a connection of its own. All recipients get it, or none.
 */
final class SmtpDelivery {
  private static final Pattern REFUSAL = Pattern.compile("^[45]\\d\\d[ -]");

  private final Credential.Smtp server;
  private final NodeContext context;
  private final SSLContext tls;
  private final AbortableSockets sockets;

  SmtpDelivery(Credential.Smtp server, NodeContext context) {
    this.server = server;
    this.context = context;
    this.tls =
        requireNonNullElse(server.trustedCertificates(), TrustedCertificates.NONE).tlsContext();
    this.sockets =
        new AbortableSockets(
            server.security() == Security.TLS
                ? tls.getSocketFactory()
                : SocketFactory.getDefault());
  }

  /** Returns the message id, which is the same on each attempt. */
  String send(Letter letter) {
    String sender = server.from().address();
    String messageId =
        "<"
            + UUID.nameUUIDFromBytes(context.idempotencyKey().getBytes(UTF_8))
            + sender.substring(sender.indexOf('@'))
            + ">";
    Session session = Session.getInstance(settings());
    boolean begun = false;
    Transport transport = null;
    try (Scope.Registration unused = context.onAbort(sockets::abort)) {
      try {
        MimeMessage message = letter.toMime(session, server.from(), messageId, context.now());
        transport = session.getTransport("smtp");
        Secret password = server.password();
        transport.connect(
            server.host(), port(), server.username(), password == null ? null : password.reveal());
        context.beginWrite(letter.describe());
        begun = true;
        transport.sendMessage(
            message,
            letter.recipients().stream()
                .map(one -> new MailAddress(one, null).toInternetAddress())
                .toArray(Address[]::new));
        return messageId;
      } catch (MessagingException failed) {
        throw explain(failed, begun);
      } finally {
        sayGoodbye(transport);
      }
    }
  }

  private void sayGoodbye(@Nullable Transport transport) {
    try {
      if (transport != null) {
        transport.close();
      }
    } catch (MessagingException lostAfterTheAnswer) {
      context.log(LogLevel.DEBUG, "The mail server closed the connection first", null);
    } finally {
      sockets.abort();
    }
  }

  private NodeFailure explain(MessagingException failed, boolean begun) {
    List<String> reasons =
        Stream.<Throwable>iterate(failed, Objects::nonNull, Throwable::getCause)
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .map(String::strip)
            .distinct()
            .limit(3)
            .toList();
    String where = "The mail server %s:%d ".formatted(server.host(), port());
    String why = String.join(": ", reasons);
    if (failed instanceof AuthenticationFailedException) {
      return new NodeFailure(ErrorCode.AUTH_ERROR, where + "refused the sign-in: " + why).certain();
    }
    if (!begun) {
      return new NodeFailure(ErrorCode.NETWORK_ERROR, where + "cannot be used: " + why).certain();
    }
    // The library also reports a link that ends before the answer as a refusal, with no reply code.
    Optional<String> refusal =
        reasons.stream().filter(reason -> REFUSAL.matcher(reason).find()).findFirst();
    if (refusal.isEmpty()) {
      return new NodeFailure(ErrorCode.NETWORK_ERROR, where + "gave no answer: " + why);
    }
    Address[] invalid =
        failed instanceof SendFailedException refused ? refused.getInvalidAddresses() : null;
    String what = invalid == null || invalid.length == 0 ? "" : " to " + Arrays.toString(invalid);
    return new NodeFailure(
            refusal.get().startsWith("4") ? ErrorCode.NETWORK_ERROR : ErrorCode.EXECUTION_ERROR,
            "%srefused the mail%s: %s".formatted(where, what, refusal.get()))
        .certain();
  }

  private int port() {
    return requireNonNullElse(
        server.port(),
        switch (server.security()) {
          case STARTTLS -> 587;
          case TLS -> 465;
          case NONE -> 25;
        });
  }

  private Properties settings() {
    long millis = Math.max(1, Math.min(context.timeLeft().toMillis(), Integer.MAX_VALUE));
    String starttls = Boolean.toString(server.security() == Security.STARTTLS);
    Properties settings = new Properties();
    settings.setProperty("mail.smtp.connectiontimeout", Long.toString(Math.min(millis, 10_000)));
    settings.setProperty("mail.smtp.timeout", Long.toString(millis));
    settings.setProperty("mail.smtp.starttls.enable", starttls);
    settings.setProperty("mail.smtp.starttls.required", starttls);
    settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    settings.setProperty("mail.smtp.socketFactory.fallback", "false");
    // A mail that was taken must not time out over a slow farewell.
    settings.setProperty("mail.smtp.quitwait", "false");
    settings.putAll(
        Map.of(
            "mail.smtp.socketFactory",
            sockets,
            "mail.smtp.ssl.socketFactory",
            tls.getSocketFactory()));
    return settings;
  }
}
