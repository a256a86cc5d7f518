package io.millrace.nodes.webhook;

import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Trigger;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** The server's webhook servlet fires it. */
@NodeType(id = "webhook_trigger", title = "Webhook", group = "Triggers")
@Doc(
    """
    Starts a run for each `POST` to `/hooks/{path}` while the workflow is active. The JSON body is \
    the payload. Expressions find `path`, `address`, `query`, `headers` and, with a token, `user` in \
    `_webhook`. Requests with the same `Idempotency-Key` header start one run.""")
@Example(
    title = "A scale reports a weight",
    config =
        """
        {"path": "line-1/weight"}""",
    input =
        """
        {"lot": "A17", "kg": 24.8}""",
    output =
        """
        {"lot": "A17", "kg": 24.8}""")
public final class WebhookTrigger implements Trigger<WebhookTrigger.Config> {
  /** How a caller proves that it may start a run. */
  public enum Auth {
    TOKEN,
    HMAC,
    NONE
  }

  /** When the caller gets its answer. */
  public enum Respond {
    IMMEDIATELY,
    LAST_NODE
  }

  /** Where the webhook listens, and for whom. */
  public record Config(
      @Doc("What follows `/hooks/` in the URL. No two active workflows can share it.")
          @Size(max = 200)
          @Pattern(regexp = PATH, message = PATH_RULE)
          @Editor("webhookPath")
          String path,
      @Doc(
              """
              `token`: a bearer token of an operator, or one made for this hook. `hmac`: the \
              HMAC-SHA256 of the body, in hex, in the header `X-Signature`. `none`: anyone who can \
              reach the server.""")
          @Default("token")
          @Label("Authentication")
          Auth auth,
      @Doc("For `hmac`: the key that the caller signs with.")
          @ShownWhen(field = "auth", is = "hmac")
          @Nullable Secret secret,
      @Doc(
              """
              `immediately`: 202 and the execution's `id`, once the run is stored. `lastNode`: 200 \
              and the output of the last node, once the run has ended.""")
          @Default("immediately")
          Respond respond)
      implements Checked {

    @Override
    public void check(Problems problems) {
      if (auth == Auth.HMAC && (secret == null || secret.isEmpty())) {
        problems.add("secret", "is required where auth is hmac");
      }
    }
  }

  public static final String PATH = "[\\w-][\\w.~-]*(/[\\w-][\\w.~-]*)*";
  public static final String PATH_RULE =
      "must be letters, digits and the signs _ - . ~, in parts between single slashes, such as line-1/weight";

  @Override
  public String triggerType() {
    return "webhook";
  }
}
