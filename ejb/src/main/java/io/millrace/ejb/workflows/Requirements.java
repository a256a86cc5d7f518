package io.millrace.ejb.workflows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.run.Connections;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.node.NodeCatalog;
import io.millrace.core.workflow.WorkflowFile;
import io.millrace.core.workflow.WorkflowSecrets;
import io.millrace.ejb.credentials.Credentials;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Predicate;

/** Tells what a document needs, and which of that this server has. */
@ApplicationScoped
public class Requirements {
  @Inject private NodeCatalog catalog;
  @Inject private SecretCipher cipher;
  @Inject private Connections connections;
  @Inject private Credentials credentials;

  public ObjectNode of(JsonNode document) {
    ObjectNode required = WorkflowFile.requirements(document, new WorkflowSecrets(catalog, cipher));
    mark(required.path("connections"), id -> connections.find(id).isPresent());
    mark(required.path("credentials"), credentials::exists);
    return required;
  }

  private static void mark(JsonNode needed, Predicate<String> exists) {
    needed.forEach(one -> ((ObjectNode) one).put("exists", exists.test(one.path("id").asText())));
  }
}
