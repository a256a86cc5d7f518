package io.millrace.nodes.credential;

import io.millrace.nodes.http.HostPattern;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the server keeps credentials. Nodes go through {@link CredentialProxy} instead. */
public interface CredentialStore {
  Optional<Entry> find(CredentialId id);

  /** Returns once the access is stored. */
  void log(Access access);

  /** A credential with its secrets decrypted. */
  record Entry(CredentialType type, List<HostPattern> allowedHosts, Credential credential) {}

  /**
   * One use of a credential, or one refusal.
   *
   * @param target the server that it was meant for, where that is known
   */
  record Access(
      CredentialId credential,
      long workflowId,
      long executionId,
      String nodeId,
      String action,
      @Nullable String target,
      boolean allowed) {}
}
