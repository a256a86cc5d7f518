package io.millrace.ejb.definitions;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.profile.ProtocolCatalog;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.json.Json;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.workflow.WorkflowSecrets;
import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.connections.ConnectionSecrets;
import io.millrace.ejb.connections.SavedConnection;
import io.millrace.ejb.workflows.WorkflowStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.TreeMap;

/** The server's workflows and connections, as the files of a folder. */
@ApplicationScoped
public class DefinitionFiles {
  static final String CONNECTIONS = "connections/";
  static final String WORKFLOWS = "workflows/";
  static final String ENDING = ".json";

  /** Whether the latest version is to be live. Without it, what is live does not change. */
  static final String ACTIVE = "active";

  @Inject private ConnectionEditor connections;
  @Inject private WorkflowStore store;
  @Inject private NodeCatalog nodeTypes;
  @Inject private ProtocolCatalog protocols;
  @Inject private SecretCipher cipher;

  /** Each file's content by its path. It names a variable in place of each secret. */
  public Map<String, JsonNode> all() {
    Map<String, JsonNode> files = new TreeMap<>();
    for (SavedConnection connection : connections.all()) {
      String id = connection.stored().id();
      files.put(
          CONNECTIONS + id + ENDING,
          connectionSecrets().replace(connection.masked(), SecretVariables.naming(id)));
    }
    workflows()
        .forEach((name, workflow) -> files.put(WORKFLOWS + name + ENDING, fileOf(name, workflow)));
    return files;
  }

  private JsonNode fileOf(String name, StoredWorkflow workflow) {
    ObjectNode file = Json.object().put("title", workflow.entity().title());
    // With an older version live, neither value would leave the server as it is.
    if (workflow.entity().liveVersion() == null || workflow.isLatestLive()) {
      file.put(ACTIVE, workflow.isLatestLive());
    }
    JsonNode content = WorkflowNames.withoutName(workflow.document());
    return file.setAll(
        Json.shallowCopy(workflowSecrets().replace(content, SecretVariables.naming(name))));
  }

  Map<String, StoredWorkflow> workflows() {
    return WorkflowNames.assign(
        store.all().stream()
            .filter(entity -> !entity.isDeleted())
            .map(
                entity ->
                    new StoredWorkflow(
                        entity, store.version(entity.id(), entity.latestVersion()).document()))
            .toList());
  }

  ConnectionSecrets connectionSecrets() {
    return new ConnectionSecrets(protocols, cipher);
  }

  WorkflowSecrets workflowSecrets() {
    return new WorkflowSecrets(nodeTypes, cipher);
  }
}
