package io.millrace.nodes.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.ConfigValue;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.Scope;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Exactly one mailbox, with or without a name to show. */
@ConfigValue(format = "email")
public record MailAddress(String address, @Nullable String name) {
  private static final String EXPECTED =
      "one mail address, such as ann@example.com or Ann <ann@example.com>";

  /** With these, a value could end the address that it stands in and start another. */
  private static final Pattern PUNCTUATION = Pattern.compile("[<>(),;:\"\\\\]");

  private static final Pattern MAILBOX = Pattern.compile("[!-?A-~]+@[A-Za-z0-9.-]+");

  public static MailAddress fromJson(JsonNode json) {
    return parse(json.asText())
        .orElseThrow(() -> new IllegalArgumentException("must be " + EXPECTED));
  }

  /** On saving, reports a fixed address that is none. */
  static void check(Template template, Problems problems) {
    if (template.constant().isPresent() && parse(template.source()).isEmpty()) {
      problems.add("must be " + EXPECTED);
    }
  }

  /** The address that a template gives. No value can make two of it. */
  static MailAddress resolve(String field, Template template, Scope scope) {
    boolean whole = template.literals().equals(List.of("", ""));
    String text =
        template.text(
            scope,
            value -> {
              if (!whole && PUNCTUATION.matcher(value).find()) {
                throw NodeFailure.wrongData(
                    field, "filled with a part of one address", TextNode.valueOf(value));
              }
              return value;
            });
    return parse(text)
        .orElseThrow(() -> NodeFailure.wrongData(field, EXPECTED, TextNode.valueOf(text)));
  }

  private static Optional<MailAddress> parse(String text) {
    if (text.strip().chars().anyMatch(Character::isISOControl)) {
      return Optional.empty();
    }
    try {
      InternetAddress parsed = new InternetAddress(text.strip(), true);
      String address = parsed.getAddress();
      return MAILBOX.matcher(address).matches() && !PUNCTUATION.matcher(address).find()
          ? Optional.of(new MailAddress(address, parsed.getPersonal()))
          : Optional.empty();
    } catch (AddressException notOne) {
      return Optional.empty();
    }
  }

  InternetAddress toInternetAddress() {
    try {
      return new InternetAddress(address, name, UTF_8.name());
    } catch (UnsupportedEncodingException everyJdkHasIt) {
      throw new IllegalStateException(everyJdkHasIt);
    }
  }
}
