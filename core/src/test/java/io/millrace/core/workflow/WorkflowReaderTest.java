package io.millrace.core.workflow;

import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.expression.Template;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WorkflowReaderTest {
  private final FlowKit flow = FlowKit.of(new Signer());

  record Signing(@Nullable Secret signingSecret, @Nullable Template text) {}

  @NodeType(id = "signer", title = "", group = "")
  static final class Signer implements Node<Signing> {
    @Override
    public Outcome run(Signing config, NodeContext context) {
      return Outcome.of(context.input());
    }
  }

  @Test
  void reportsEverythingAtOnceWithNodeAndField() {
    flow.node("a", "no_such")
        .node("b", "signer", "{text: '{{ 1 + }}', txet: 1, settings: {maxAttempts: 11}}")
        .metadata("{history: 'some'}")
        .edges("start>a a>b b>a c:nope>d d>start");
    flow.document().withArray("edges").addObject().put("source", "c").put("target", "ghost");

    assertThat(flow.problems())
        .extracting(Problem::nodeId, Problem::field)
        .containsExactlyInAnyOrder(
            tuple(null, "metadata.history"),
            tuple("a", "type"),
            tuple("b", "text"),
            tuple("b", "txet"),
            tuple("b", "settings.maxAttempts"),
            tuple("c", "edges[3].sourceHandle"),
            tuple("start", "edges[4].target"),
            tuple("c", "edges[5].target"),
            tuple("a", "edges"));
  }

  @Test
  void showsACycleAsItsPath() {
    flow.edges("start>a a>b b>c c>a").assertInvalid("a", "edges", "a -> b -> c -> a");
  }

  @Test
  void refusesARepeatedEdgeABlankLabelAndAnOddId() {
    flow.node("a", "kit.view", "{label: ' '}").node("#{x}", "kit.view").edges("start>b start>b");
    flow.assertInvalid("start", "edges[1]", "repeats");
    flow.assertInvalid("a", "label", "Node name is required");
    flow.assertInvalid("#{x}", "nodes[2].id", "letters");
  }

  @Test
  void refusesAWorkflowThatCannotStart() {
    flow.node("start", "kit.view").assertInvalid(null, "nodes", "needs a trigger");
  }

  @Test
  void namesTheLimitOfNodes() {
    IntStream.range(0, WorkflowReader.MAX_NODES).forEach(n -> flow.node("n" + n, "kit.view"));
    flow.assertInvalid(null, "nodes", "500");
  }

  @Test
  void refusesDocumentsOfTheWrongShapeWithoutBreaking() {
    WorkflowReader reader = new WorkflowReader(new NodeCatalog(List.of(new Signer())));
    for (String document :
        List.of(
            "[]",
            "null",
            "{}",
            "{title: 3, nodes: 5, edges: {}, metadata: []}",
            "{title: 'x', nodes: [null, 1, {id: {}, data: []}], edges: [null, {source: []}]}")) {
      assertThatThrownBy(() -> reader.read(json(document)))
          .as(document)
          .isInstanceOf(InvalidDocumentException.class);
    }
  }

  @Test
  void aNodesSettingsOverrideTheWorkflowsInEitherSpelling() {
    ObjectNode merged =
        ConfigBinder.overlay(
            Settings.class,
            json("{timeoutSeconds: 5, maxAttempts: 7}"),
            json("{timeout_seconds: 9, maxAttempts: null}"));
    Settings settings = ConfigBinder.bind(Settings.class, merged);
    assertThat(List.of(settings.timeout().toSeconds(), (long) settings.maxAttempts()))
        .containsExactly(9L, 7L);
  }

  @Test
  void aSecretIsStoredEncryptedReadsAsAMarkerAndSurvivesSavingThat() {
    WorkflowSecrets secrets =
        new WorkflowSecrets(new NodeCatalog(List.of(new Signer())), new Mirror());
    JsonNode stored =
        secrets.encrypt(flow.node("s", "signer", "{signing_secret: 'hush'}").document());
    JsonNode shown = secrets.mask(stored);
    assertThat(stored.toString()).doesNotContain("hush").contains("hsuh");
    assertThat(shown.at("/nodes/1/data/signing_secret").asText()).isEqualTo(Secret.MARKER);

    Problems problems = new Problems();
    assertThat(
            secrets
                .keepUnchanged(shown, stored, problems)
                .at("/nodes/1/data/signing_secret")
                .asText())
        .isEqualTo("hush");
    assertThat(problems.list()).isEmpty();

    secrets.keepUnchanged(shown, Json.NULL, problems);
    assertThat(problems.list())
        .extracting(Problem::nodeId, Problem::field)
        .containsExactly(tuple("s", "signingSecret"));
  }

  private static final class Mirror implements SecretCipher {
    @Override
    public String encrypt(String plainText) {
      return new StringBuilder(plainText).reverse().toString();
    }

    @Override
    public String decrypt(String cipherText) {
      return encrypt(cipherText);
    }
  }
}
