package io.millrace.nodes.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialProxy;
import io.millrace.nodes.http.Base64Data;
import jakarta.mail.util.ByteArrayDataSource;
import jakarta.validation.constraints.NotEmpty;
import java.net.URLConnection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "send_mail_node",
    title = "Send Mail",
    group = "Integrations",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true)
@Doc(
    "Sends a mail over SMTP, to all its recipients or to none. A mail that may have left is never sent again."
        + " Gives out `success`, `messageId`, `recipients` and `subject`.")
@Example(
    title = "An alarm",
    config =
        """
    {"credentialId": "plant-mail", "to": ["Shift lead <lead@example.com>"],
     "subject": "Oven {{oven}} is at {{tempC}} °C", "html": "<p>Oven <b>{{oven}}</b> is too hot.</p>"}""",
    input =
        """
    {"oven": "3", "tempC": 85.5}""")
@Example(
    title = "A report in a layout, with a file",
    config =
        """
    {"credentialId": "plant-mail", "to": ["{{owner}}"], "layoutId": "report", "subject": "Orders",
     "text": "Today's orders are attached.",
     "attachments": [{"fileName": "orders.csv", "content": "{{data.csv}}"}]}""",
    input =
        """
    {"owner": "ann@example.com", "data": {"csv": "lot,qty\\nA1,5\\n"}}""")
public final class SendMail implements Node<SendMail.Config> {
  public enum Encoding {
    TEXT,
    BASE64
  }

  public record Attachment(
      @Doc("The file's name.") Template fileName,
      @Doc("What it holds.") Template content,
      @Doc("Whether the content is text, which is sent as UTF-8, or base64.") @Default("text")
          Encoding encoding) {}

  public record Config(
      @Doc("A credential of type `smtp`, which names the server and the sender.")
          @Label("Mail server")
          @Editor(value = "credential", of = "smtp")
          CredentialId credentialId,
      @Doc("The recipients. Each entry gives exactly one address.") @NotEmpty List<Template> to,
      @Doc("Recipients of a copy.") @Advanced List<Template> cc,
      @Doc("Recipients whom the others do not see.") @Advanced List<Template> bcc,
      @Doc("Where answers should go.") @Advanced @Nullable Template replyTo,
      @Doc("The subject. By default, the layout's.") @Nullable Template subject,
      @Doc("The message as plain text.") @Editor("multiline") @Nullable Template text,
      @Doc("The message as HTML. Values in it are escaped.") @Editor("html") @Advanced
          @Nullable Template html,
      @Doc("A message layout to put the message in.") @Advanced @Editor("layout")
          @Nullable String layoutId,
      @Doc("Files to attach.") @Advanced List<Attachment> attachments)
      implements Checked {

    @Override
    public void check(Problems problems) {
      checkAddresses(to, problems.in("to"));
      checkAddresses(cc, problems.in("cc"));
      checkAddresses(bcc, problems.in("bcc"));
      if (replyTo != null) {
        MailAddress.check(replyTo, problems.in("replyTo"));
      }
      if (layoutId == null && subject == null) {
        problems.add("subject", "is required where there is no layout");
      }
    }

    private static void checkAddresses(List<Template> entries, Problems problems) {
      for (int index = 0; index < entries.size(); index++) {
        MailAddress.check(entries.get(index), problems.at(index));
      }
    }
  }

  private static final MessageLayout NO_LAYOUT = new MessageLayout(null, null, null, null);

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    CredentialProxy.checkReference(
        config.credentialId(), Credential.Smtp.class, services, problems.in("credentialId"));
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    Letter letter = compose(config, layout(config.layoutId(), context), context);
    CredentialProxy credential = CredentialProxy.open(config.credentialId(), context);
    try {
      String messageId = new SmtpDelivery(credential.mailServer(), context).send(letter);
      ObjectNode result =
          Json.object()
              .put("success", true)
              .put("messageId", messageId)
              .put("subject", letter.subject());
      return Outcome.of(result.set("recipients", Json.of(letter.recipients())));
    } catch (NodeFailure failure) {
      throw credential.redaction().apply(failure);
    }
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    return compose(config, layout(config.layoutId(), context), context).describe();
  }

  private static MessageLayout layout(@Nullable String id, Services services) {
    return id == null
        ? NO_LAYOUT
        : services
            .service(MessageLayouts.class)
            .find(id)
            .orElseThrow(
                () ->
                    new NodeFailure(
                        ErrorCode.CONFIG_ERROR, "There is no message layout '%s'".formatted(id)));
  }

  private static Letter compose(Config config, MessageLayout layout, Scope scope) {
    String text = config.text() == null ? null : config.text().text(scope);
    String html = config.html() == null ? null : config.html().text(scope, Html::escape);
    if (html == null && text != null && layout.html() != null) {
      html = Html.escape(text).replaceAll("\\R", "<br>\n");
    }
    // A text frame around nothing would hide an HTML message from those who read plain text.
    boolean onlyHtml = text == null && html != null;
    Template subject = config.subject() == null ? layout.subject() : config.subject();
    return new Letter(
        addresses("to", config.to(), scope),
        addresses("cc", config.cc(), scope),
        addresses("bcc", config.bcc(), scope),
        config.replyTo() == null ? null : MailAddress.resolve("replyTo", config.replyTo(), scope),
        subject == null ? "" : oneLine(subject.text(scope)),
        onlyHtml ? null : framed(layout.text(), text, scope, UnaryOperator.identity()),
        framed(layout.html(), html, scope, Html::escape),
        config.attachments().stream().map(attachment -> file(attachment, scope)).toList());
  }

  private static @Nullable String framed(
      MessageLayout.@Nullable Frame frame,
      @Nullable String content,
      Scope scope,
      UnaryOperator<String> escape) {
    if (frame == null) {
      return content;
    }
    if (content != null && !frame.takesContent()) {
      throw new NodeFailure(
          ErrorCode.CONFIG_ERROR,
          "The layout has no {{content}}, so the node's message would be lost");
    }
    return frame.around(requireNonNullElse(content, ""), scope, escape);
  }

  private static List<MailAddress> addresses(String field, List<Template> entries, Scope scope) {
    return entries.stream().map(entry -> MailAddress.resolve(field, entry, scope)).toList();
  }

  private static Letter.File file(Attachment attachment, Scope scope) {
    String name = oneLine(attachment.fileName().text(scope)).replaceFirst(".*[/\\\\]", "");
    JsonNode content = attachment.content().evaluate(scope);
    if (name.isEmpty()) {
      throw NodeFailure.wrongData(
          "attachments.fileName", "a file name", attachment.fileName().evaluate(scope));
    }
    if (Json.isNothing(content)) {
      throw NodeFailure.wrongData("attachments.content", "the content of " + name, content);
    }
    boolean isText = attachment.encoding() == Encoding.TEXT;
    String type =
        requireNonNullElse(
            URLConnection.getFileNameMap().getContentTypeFor(name),
            isText ? "text/plain" : "application/octet-stream");
    return new Letter.File(
        name,
        isText
            ? new ByteArrayDataSource(Json.text(content).getBytes(UTF_8), type + "; charset=UTF-8")
            : new ByteArrayDataSource(Base64Data.decode("attachments.content", content), type));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}+", " ").strip();
  }
}
