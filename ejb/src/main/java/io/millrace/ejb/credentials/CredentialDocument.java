package io.millrace.ejb.credentials;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Problems;
import io.millrace.core.config.SecretCipher;
import io.millrace.core.config.SecretFields;
import io.millrace.nodes.credential.CredentialType;
import io.millrace.nodes.http.HostPattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A credential as an administrator writes it. Its type says what {@code config} holds. */
record CredentialDocument(
    @Nullable String name, CredentialType type, List<HostPattern> allowedHosts, ObjectNode config)
    implements Checked {
  @Override
  public void check(Problems problems) {
    if (type.needsAllowedHosts() && allowedHosts.isEmpty()) {
      problems.add("allowedHosts", "must name the hosts that this credential may be used for");
    }
    if (!type.needsAllowedHosts() && !allowedHosts.isEmpty()) {
      problems.add("allowedHosts", "does not apply: this credential goes to config.host alone");
    }
  }

  static CredentialDocument read(JsonNode json) {
    return ConfigBinder.bind(CredentialDocument.class, json);
  }

  JsonNode decrypted(SecretCipher cipher) {
    return SecretFields.decrypt(type.configType(), config, cipher);
  }
}
