package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.workflow.WorkflowReader;
import io.millrace.core.workflow.WorkflowSecrets;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads stored versions into runnable ones. Each is compiled once, and kept while it is in use. */
@ApplicationScoped
public class Versions {
  private static final int KEPT = 1000;

  private record Key(long workflowId, int number) {}

  private final Map<Key, WorkflowVersion> recentlyUsed =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Key, WorkflowVersion> eldest) {
              return size() > KEPT;
            }
          });

  @Inject private WorkflowStore store;
  @Inject private NodeCatalog catalog;
  @Inject private SecretCipher cipher;

  /**
   * Throws {@code InvalidDocumentException} where the version can no longer be read, as without its
   * plugin.
   */
  public WorkflowVersion get(long workflowId, int number) {
    WorkflowVersion known = recentlyUsed.get(new Key(workflowId, number));
    if (known != null) {
      return known;
    }
    JsonNode document =
        new WorkflowSecrets(catalog, cipher).decrypt(store.version(workflowId, number).document());
    return keep(
        new WorkflowVersion(workflowId, number, new WorkflowReader(catalog).read(document)));
  }

  public WorkflowVersion latest(long workflowId) {
    return get(workflowId, store.get(workflowId).latestVersion());
  }

  WorkflowVersion keep(WorkflowVersion version) {
    recentlyUsed.put(new Key(version.workflowId(), version.number()), version);
    return version;
  }
}
