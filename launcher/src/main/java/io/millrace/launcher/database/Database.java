package io.millrace.launcher.database;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.files.Installation;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** How to reach the PostgreSQL database of an instance. */
public record Database(String url, String user, String password) {
  private static final String SCHEME = "jdbc:postgresql:";
  private static final String URL = "MILLRACE_DB_URL";
  private static final String USER = "MILLRACE_DB_USER";
  private static final String PASSWORD = "MILLRACE_DB_PASSWORD";

  /** The outside database that the environment selects, if it does. */
  public static Optional<Database> outside(Map<String, String> environment) {
    String url = environment.getOrDefault(URL, "").strip();
    if (url.isEmpty()) {
      return Optional.empty();
    }
    if (!url.startsWith(SCHEME)) {
      throw new LaunchException(URL + " must look like jdbc:postgresql://host:5432/database.");
    }
    String user = environment.getOrDefault(USER, "");
    if (user.isBlank()) {
      throw new LaunchException(URL + " is set, so " + USER + " must be set too.");
    }
    return Optional.of(new Database(url, user, environment.getOrDefault(PASSWORD, "")));
  }

  /** The JDBC driver, which the application server needs too. */
  public static Path driverJar() {
    try {
      return Installation.jarOf(DriverManager.getDriver(SCHEME + "millrace").getClass());
    } catch (SQLException e) {
      throw new LaunchException("the PostgreSQL driver is missing from the launcher.", e);
    }
  }

  public Map<String, String> environment() {
    return Map.of(URL, url, USER, user, PASSWORD, password);
  }

  public Connection connect() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("user", user);
    settings.setProperty("password", password);
    settings.setProperty("connectTimeout", "10");
    settings.setProperty("socketTimeout", "30");
    return DriverManager.getConnection(url, settings);
  }

  /** Why the database cannot be used now; empty if it can. */
  public Optional<String> problem() {
    try {
      connect().close();
      return Optional.empty();
    } catch (SQLException e) {
      return Optional.of(String.valueOf(e.getMessage()).replace(url, toString()));
    }
  }

  /** The address without its parameters, which may hold a password. */
  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
