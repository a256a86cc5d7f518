package io.millrace.nodes.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import jakarta.activation.DataHandler;
import jakarta.mail.Message.RecipientType;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.ParameterList;
import jakarta.mail.util.ByteArrayDataSource;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mail with all its templates filled in. */
record Letter(
    List<MailAddress> to,
    List<MailAddress> cc,
    List<MailAddress> bcc,
    @Nullable MailAddress replyTo,
    String subject,
    @Nullable String text,
    @Nullable String html,
    List<File> attachments) {

  record File(String name, ByteArrayDataSource content) {}

  List<String> recipients() {
    return Stream.of(to, cc, bcc)
        .flatMap(List::stream)
        .map(MailAddress::address)
        .distinct()
        .toList();
  }

  /** For the journal. */
  ObjectNode describe() {
    ObjectNode shown = Json.object().put("subject", subject).put("text", text).put("html", html);
    shown.set("recipients", Json.of(recipients()));
    return shown.set("attachments", Json.of(attachments.stream().map(File::name).toList()));
  }

  MimeMessage toMime(Session session, MailAddress from, String messageId, Instant now)
      throws MessagingException {
    MimeMessage message =
        new MimeMessage(session) {
          @Override
          protected void updateMessageID() throws MessagingException {
            setHeader("Message-ID", messageId);
          }
        };
    message.setFrom(from.toInternetAddress());
    message.setRecipients(RecipientType.TO, addresses(to));
    message.setRecipients(RecipientType.CC, addresses(cc));
    if (replyTo != null) {
      message.setReplyTo(addresses(List.of(replyTo)));
    }
    message.setSubject(subject, UTF_8.name());
    message.setHeader(
        "Date", DateTimeFormatter.RFC_1123_DATE_TIME.format(now.atOffset(ZoneOffset.UTC)));
    // Keeps an out-of-office reply from answering an alarm.
    message.setHeader("Auto-Submitted", "auto-generated");
    if (attachments.isEmpty()) {
      writeBody(message);
    } else {
      message.setContent(bodyWithAttachments());
    }
    message.saveChanges();
    return message;
  }

  private MimeMultipart bodyWithAttachments() throws MessagingException {
    MimeBodyPart body = new MimeBodyPart();
    writeBody(body);
    MimeMultipart mixed = new MimeMultipart(body);
    for (File file : attachments) {
      ParameterList name = new ParameterList();
      name.set("filename", file.name(), UTF_8.name());
      MimeBodyPart part = new MimeBodyPart();
      part.setDataHandler(new DataHandler(file.content()));
      part.setHeader(
          "Content-Disposition", new ContentDisposition(Part.ATTACHMENT, name).toString());
      // Sent as text, a file would have its line ends changed.
      part.setHeader("Content-Transfer-Encoding", "base64");
      mixed.addBodyPart(part);
    }
    return mixed;
  }

  private void writeBody(MimePart part) throws MessagingException {
    if (html == null) {
      part.setText(requireNonNullElse(text, ""), UTF_8.name());
    } else if (text == null) {
      part.setText(html, UTF_8.name(), "html");
    } else {
      MimeBodyPart plain = new MimeBodyPart();
      plain.setText(text, UTF_8.name());
      MimeBodyPart rich = new MimeBodyPart();
      rich.setText(html, UTF_8.name(), "html");
      part.setContent(new MimeMultipart("alternative", plain, rich));
    }
  }

  private static InternetAddress[] addresses(List<MailAddress> addresses) {
    return addresses.stream().map(MailAddress::toInternetAddress).toArray(InternetAddress[]::new);
  }
}
