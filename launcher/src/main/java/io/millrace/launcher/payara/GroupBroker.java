package io.millrace.launcher.payara;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The broker that the instances of a group share. Naming one is what joins a group. */
public record GroupBroker(String host, int port, String password) {
  public static final String URL = "MILLRACE_BROKER_URL";
  public static final String PASSWORD = "MILLRACE_BROKER_PASSWORD";

  private static final Pattern ADDRESS = Pattern.compile("mq://([\\w.-]+):([1-9]\\d{0,4})/?");
  private static final int HIGHEST_PORT = 65_535;
  private static final int CONNECT_MILLIS = 5000;

  /** The broker that the environment selects, if it does. */
  public static Optional<GroupBroker> outside(Map<String, String> environment) {
    String url = environment.getOrDefault(URL, "").strip();
    if (url.isEmpty()) {
      return Optional.empty();
    }
    Matcher address = ADDRESS.matcher(url);
    if (!address.matches() || Integer.parseInt(address.group(2)) > HIGHEST_PORT) {
      throw new LaunchException(URL + " must look like mq://host:7676.");
    }
    for (String needed : List.of(PASSWORD, "MILLRACE_DB_URL")) {
      if (environment.getOrDefault(needed, "").isBlank()) {
        throw new LaunchException("%s is set, so %s must be set too.".formatted(URL, needed));
      }
    }
    return Optional.of(
        new GroupBroker(
            address.group(1),
            Integer.parseInt(address.group(2)),
            environment.getOrDefault(PASSWORD, "").strip()));
  }

  /** Why the broker cannot be reached now; empty if it can. */
  public Optional<String> problem() {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e.toString());
    }
  }

  /** As the application and payara-config read it. */
  Map<String, String> environment() {
    Map<String, String> settings = new HashMap<>(BrokerAccount.with(password).environment());
    settings.put("MILLRACE_JMS_HOST", host);
    settings.put("MILLRACE_GROUP_ENABLED", "true");
    String unique = "millrace-" + UUID.randomUUID();
    settings.put("MILLRACE_DB_SESSION_NAME", unique);
    settings.put("MILLRACE_JMS_CLIENT_ID", unique);
    settings.put("MILLRACE_JMS_DURABILITY", "NonDurable");
    return settings;
  }

  @Override
  public String toString() {
    return "mq://" + host + ":" + port;
  }
}
