package io.millrace.ejb.support;

import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;

/** Finds the server's resources by name. */
public final class Jndi {
  private Jndi() {}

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
