package io.millrace.ejb.workflows;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.node.Services;
import io.millrace.core.workflow.Workflow;
import io.millrace.core.workflow.WorkflowFile;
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
    return addVersion(id, baseVersion, check(document, latestStored(id), author), author);
  }

  /** A version's document, with markers in place of its secrets. */
  public JsonNode read(long id, int version) {
    return secrets().mask(store.version(id, version).document());
  }

  /** Saves an earlier version's document, with the secrets that it had, as a new version. */
  public WorkflowEntity restore(long id, int version, @Nullable Integer baseVersion, Actor author) {
    JsonNode stored = store.version(id, version).document();
    return addVersion(id, baseVersion, check(secrets().mask(stored), stored, author), author);
  }

  public JsonNode export(long id, @Nullable Integer version) {
    int latest = store.get(id).latestVersion();
    return WorkflowFile.export(read(id, requireNonNullElse(version, latest)), secrets());
  }

  /** All for which saving the document would be refused, as a new workflow or as the given one. */
  public List<Problem> problemsOf(JsonNode document, @Nullable Long id, Actor author) {
    Problems problems = new Problems();
    JsonNode admitted = admit(document, id, author, problems);
    try {
      compile(admitted, problems);
      return List.of();
    } catch (InvalidDocumentException refused) {
      return refused.problems();
    }
  }

  /**
   * A caller's document, if their role allows it, with the given workflow's secrets in place of its
   * markers. The result must reach no reply.
   */
  public JsonNode admit(JsonNode sent, @Nullable Long id, Actor author, Problems problems) {
    return withSecrets(sent, id == null ? Json.NULL : latestStored(id), author, problems);
  }

  private JsonNode withSecrets(
      JsonNode sent, JsonNode storedBefore, Actor author, Problems problems) {
    AdminOnlyNodes.requireAllowed(sent, catalog, author);
    return secrets().keepUnchanged(WorkflowFile.content(sent), storedBefore, problems);
  }

  private Accepted check(JsonNode sent, JsonNode storedBefore, Actor author) {
    Problems problems = new Problems();
    JsonNode document = withSecrets(sent, storedBefore, author, problems);
    return new Accepted(compile(document, problems), secrets().encrypt(document));
  }

  private Workflow compile(JsonNode document, Problems problems) {
    return new WorkflowReader(catalog, mostNodes).read(document, services, problems);
  }

  private JsonNode latestStored(long id) {
    return store.version(id, store.get(id).latestVersion()).document();
  }

  private WorkflowSecrets secrets() {
    return new WorkflowSecrets(catalog, cipher);
  }

  private WorkflowEntity addVersion(
      long id, @Nullable Integer baseVersion, Accepted accepted, Actor author) {
    return remember(
        store.addVersion(
            id, baseVersion, accepted.workflow().title(), accepted.encrypted(), author.name()),
        accepted);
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
