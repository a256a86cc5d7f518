package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Problems;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.Services;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowReader;
import io.millrace.core.workflow.WorkflowSecrets;
import io.millrace.ejb.engine.BeanServices;
import io.millrace.ejb.users.Actor;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Saves workflows. Each save checks the document and makes a version; what is live does not change.
 */
@ApplicationScoped
public class WorkflowEditor {
  /**
   * The rest of what a caller sends, such as the id that it read earlier, is not the workflow's
   * content.
   */
  public static final List<String> CONTENT =
      List.of("title", "description", "metadata", "nodes", "edges", "viewport", "notes");

  private record Accepted(Workflow workflow, JsonNode encrypted) {}

  @Inject
  @ConfigProperty(name = WorkflowReader.NODES_SETTING, defaultValue = "" + WorkflowReader.MAX_NODES)
  private int mostNodes;

  @Inject private WorkflowStore store;
  @Inject private Versions versions;
  @Inject private NodeCatalog catalog;
  @Inject private SecretCipher cipher;
  @Inject private BeanServices services;

  public WorkflowEntity create(JsonNode document, Actor author) {
    Accepted accepted = check(document, Json.NULL, author);
    return remember(
        store.create(accepted.workflow().title(), accepted.encrypted(), author.name()), accepted);
  }

  /** With a base version, the save is refused if another has come in between. */
  public WorkflowEntity update(
      long id, JsonNode document, @Nullable Integer baseVersion, Actor author) {
    Accepted accepted =
        check(document, store.version(id, store.get(id).latestVersion()).document(), author);
    return remember(
        store.addVersion(
            id, baseVersion, accepted.workflow().title(), accepted.encrypted(), author.name()),
        accepted);
  }

  /** A version's document, with markers in place of its secrets. */
  public JsonNode read(long id, int version) {
    return new WorkflowSecrets(catalog, cipher).mask(store.version(id, version).document());
  }

  private Accepted check(JsonNode sent, JsonNode storedBefore, Actor author) {
    AdminOnlyNodes.requireAllowed(sent, catalog, author);
    WorkflowSecrets secrets = new WorkflowSecrets(catalog, cipher);
    Problems problems = new Problems();
    JsonNode document =
        secrets.keepUnchanged(
            sent.isObject() ? Json.shallowCopy(sent).retain(CONTENT) : sent,
            storedBefore,
            problems);
    return new Accepted(
        new WorkflowReader(catalog, mostNodes).read(document, services, problems),
        secrets.encrypt(document));
  }

  /** Checks a document with plain secrets against services that are not the server's yet. */
  public Workflow checkAgainst(Services planned, JsonNode document) {
    return new WorkflowReader(catalog, mostNodes).read(document, planned, new Problems());
  }

  private WorkflowEntity remember(WorkflowEntity saved, Accepted accepted) {
    versions.keep(new WorkflowVersion(saved.id(), saved.latestVersion(), accepted.workflow()));
    return saved;
  }
}
