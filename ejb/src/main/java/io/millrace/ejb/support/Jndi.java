package io.millrace.ejb.support;

import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Finds the server's resources by name. */
public final class Jndi {
  private Jndi() {}

  /**
   * A plain {@code @Resource} fails in a bean of this module that the web module is first to use.
   */
  public static TransactionSynchronizationRegistry transactions() {
    return find(
            "java:comp/TransactionSynchronizationRegistry",
            TransactionSynchronizationRegistry.class)
        .orElseThrow();
  }

  /**
   * A name that users give must have come through {@code JndiName}, which cannot point outside the
   * server.
   */
  @SuppressWarnings("BanJNDI")
  public static <T> Optional<T> find(String name, Class<T> type) {
    try {
      Object bound = InitialContext.doLookup(name);
      return Optional.ofNullable(bound).filter(type::isInstance).map(type::cast);
    } catch (NamingException unbound) {
      return Optional.empty();
    }
  }
}
