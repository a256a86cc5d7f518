package io.millrace.ejb.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.nodes.credential.CredentialStore;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One use of a credential, or one refusal. */
@Entity
@Table(name = "credential_access")
public class AccessEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  @Column(name = "id")
  private long id;

  @Column(name = "credential_id")
  private String credentialId;

  @Column(name = "accessed_at")
  private Instant accessedAt;

  @Column(name = "workflow_id")
  private long workflowId;

  @Column(name = "execution_id")
  private long executionId;

  @Column(name = "node_id")
  private String nodeId;

  @Column(name = "action")
  private String action;

  @Column(name = "target")
  private @Nullable String target;

  @Column(name = "allowed")
  private boolean allowed;

  protected AccessEntity() {}

  AccessEntity(CredentialStore.Access access, Instant now) {
    credentialId = access.credential().value();
    accessedAt = now;
    workflowId = access.workflowId();
    executionId = access.executionId();
    nodeId = access.nodeId();
    action = access.action();
    target = access.target();
    allowed = access.allowed();
  }

  JsonNode reply() {
    return Json.object()
        .put("id", id)
        .put("credentialId", credentialId)
        .put("at", Times.text(accessedAt))
        .put("workflowId", workflowId)
        .put("executionId", executionId)
        .put("nodeId", nodeId)
        .put("action", action)
        .put("target", target)
        .put("allowed", allowed);
  }
}
