package io.millrace.system.harness;

import java.util.Locale;

/** The application servers that Millrace runs on. */
public enum ServerKind {
  PAYARA,
  WILDFLY;

  /** The kind that this run tests. The stage of {@code ./millrace test} chooses it. */
  public static final ServerKind TESTED =
      valueOf(
          System.getenv().getOrDefault("SYSTEM_TESTS_SERVER", "payara").toUpperCase(Locale.ROOT));

  /** As {@code start --server} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
