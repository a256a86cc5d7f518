package io.millrace.nodes.credential;

import static io.millrace.core.kit.TestJson.json;

import io.millrace.core.config.ConfigBinder;
import io.millrace.nodes.http.HostPattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Credentials for node tests, read as the server reads them. */
public final class MemoryCredentials implements CredentialStore {
  private final Map<CredentialId, Entry> entries = new HashMap<>();
  private final List<String> accesses = new CopyOnWriteArrayList<>();

  public MemoryCredentials put(
      String id, CredentialType type, Object config, String... allowedHosts) {
    entries.put(
        new CredentialId(id),
        new Entry(
            type,
            Stream.of(allowedHosts).map(HostPattern::parse).toList(),
            ConfigBinder.bind(type.configType(), json(config))));
    return this;
  }

  /** Each as {@code "credential action allowed"}. */
  public List<String> accesses() {
    return accesses;
  }

  @Override
  public Optional<Entry> find(CredentialId id) {
    return Optional.ofNullable(entries.get(id));
  }

  @Override
  public void log(Access access) {
    accesses.add(access.credential() + " " + access.action() + " " + access.allowed());
  }
}
