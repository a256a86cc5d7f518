package io.millrace.nodes.credential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.config.Secret;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.nodes.http.Url;
import io.millrace.nodes.mail.Html;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts the secret marker in place of secrets, also where a server has echoed them encoded. */
public final class Redaction {
  /** Longest first, so that no rest of a longer form is left standing. */
  private final List<String> forms = new ArrayList<>();

  void hide(String secret) {
    String plain = secret.strip();
    if (plain.isEmpty()) {
      return;
    }
    String quoted = Json.write(plain);
    String inJson = quoted.substring(1, quoted.length() - 1);
    Stream.of(
            plain,
            Url.encode(plain),
            URLEncoder.encode(plain, UTF_8),
            inJson,
            inJson.replace("/", "\\/"),
            Html.escape(plain),
            new String(plain.getBytes(UTF_8), ISO_8859_1),
            Base64.getEncoder().withoutPadding().encodeToString(plain.getBytes(UTF_8)))
        .distinct()
        .filter(form -> !forms.contains(form))
        .forEachOrdered(forms::add);
    forms.sort(Comparator.comparingInt(String::length).reversed());
  }

  public String apply(String text) {
    String clean = text;
    for (String form : forms) {
      clean = clean.replace(form, Secret.MARKER);
    }
    return clean;
  }

  public byte[] apply(byte[] bytes) {
    return apply(new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1);
  }

  public JsonNode apply(JsonNode json) {
    if (json.isObject()) {
      ObjectNode clean = Json.object();
      json.forEachEntry((name, value) -> clean.set(apply(name), apply(value)));
      return clean;
    }
    if (json.isArray()) {
      return Json.array().addAll(json.valueStream().map(this::apply).toList());
    }
    if (json.isNumber()) {
      return forms.contains(json.asText()) ? TextNode.valueOf(Secret.MARKER) : json;
    }
    return json.isTextual() ? TextNode.valueOf(apply(json.textValue())) : json;
  }

  /** The same failure without its cause, whose text could reach a log. */
  public NodeFailure apply(NodeFailure failure) {
    NodeFailure clean = new NodeFailure(failure.code(), apply(failure.failure().message()));
    JsonNode output = failure.output();
    if (output != null) {
      clean = clean.withOutput(apply(output));
    }
    return failure.isCertain() ? clean.certain() : clean;
  }
}
