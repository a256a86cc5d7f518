package io.millrace.ejb.support;

import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;

/** The server's data source, and what its failures mean. */
public final class Database {
  public static final String JNDI_NAME = "jdbc/millrace";

  private Database() {}

  /** The SQLSTATE at the bottom of a failure; empty where the database itself said nothing. */
  public static String stateOf(Throwable failure) {
    return sqlCauses(failure)
        .map(SQLException::getSQLState)
        .filter(Objects::nonNull)
        .reduce((outer, inner) -> inner)
        .orElse("");
  }

  /** Whether a failure, however wrapped, comes from a database that is down or out of reach. */
  public static boolean isAway(Throwable failure) {
    String state = stateOf(failure);
    return state.isEmpty()
        ? sqlCauses(failure).findAny().isPresent()
        : state.matches("(08|53|57P|58).*");
  }

  private static Stream<SQLException> sqlCauses(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(SQLException.class::isInstance)
        .map(SQLException.class::cast);
  }
}
