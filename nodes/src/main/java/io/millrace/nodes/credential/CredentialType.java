package io.millrace.nodes.credential;

import io.millrace.core.config.ConfigBinder;

/** The kinds of credential, each with the record that its {@code config} is read into. */
public enum CredentialType {
  BEARER(Credential.Bearer.class),
  BASIC(Credential.Basic.class),
  API_KEY(Credential.ApiKey.class),
  OAUTH2(Credential.OAuth2.class),
  SIGNING(Credential.Signing.class),
  SMTP(Credential.Smtp.class),
  POSTGRESQL(Credential.Postgresql.class);

  private final Class<? extends Credential> configType;

  CredentialType(Class<? extends Credential> configType) {
    this.configType = configType;
  }

  public Class<? extends Credential> configType() {
    return configType;
  }

  /** Whether a workflow chooses where it goes. The others name their one server themselves. */
  public boolean needsAllowedHosts() {
    return this != SMTP && this != POSTGRESQL;
  }

  @Override
  public String toString() {
    return ConfigBinder.nameOf(this);
  }
}
