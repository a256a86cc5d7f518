package io.millrace.ejb.support;

import io.millrace.core.config.Secret;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;

/** Reads settings that hold a password. */
public final class SecretSettings {
  private SecretSettings() {}

  /** As it was typed: elsewhere, MicroProfile Config takes <code>${</code> for a reference. */
  public static Optional<Secret> read(String name) {
    for (var source : ConfigProvider.getConfig().getConfigSources()) {
      String value = source.getValue(name);
      if (value != null && !value.isEmpty()) {
        return Optional.of(new Secret(value));
      }
    }
    return Optional.empty();
  }
}
