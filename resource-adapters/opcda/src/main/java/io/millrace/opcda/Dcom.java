package io.millrace.opcda;

import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jinterop.dcom.common.JIException;
import org.jinterop.dcom.core.IJIComObject;
import org.jinterop.dcom.core.JIClsid;
import org.jinterop.dcom.core.JIComServer;
import org.jinterop.dcom.core.JISession;

/** Starts DCOM sessions. j-Interop has no settings for what this changes, hence the reflection. */
final class Dcom {
  private static final String CORE = "org.jinterop.dcom.core.";

  /** Held, since a logger forgets its level once collected. It reports routine as warnings. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.jinterop");

  static {
    LIBRARY_LOG.setLevel(Level.SEVERE);
    try {
      // Else it listens on every interface, for callbacks that are not used here.
      field("JIComOxidRuntime", "resolverStarted").set(null, true);
      // Never bound: its shutdown hook only needs something to close.
      field("JIComOxidRuntime", "serverSocket").set(null, new ServerSocket());
      // Hardened Windows wants activation and pings protected too, not only calls.
      for (String stub : List.of("JIComServer", "JIRemUnknownServer", "JIComOxidStub")) {
        Properties defaults = (Properties) field(stub, "defaults").get(null);
        for (String option : List.of("ntlmv2", "ntlm2", "sign", "seal", "keyExchange")) {
          defaults.setProperty("rpc.ntlm." + option, "true");
        }
      }
    } catch (ReflectiveOperationException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private Dcom() {}

  static JISession session(DaConfig config) {
    JISession session =
        JISession.createSession(config.domain(), config.username(), config.password().reveal());
    session.setGlobalSocketTimeout(config.timeoutMs());
    return session;
  }

  /** The public constructors know only port 135. */
  static IJIComObject activate(DaConfig config, JISession session) throws IOException, JIException {
    InetAddress host = InetAddress.getByName(config.host().strip());
    // The library's own connect has no time limit.
    try (Socket trial = new Socket()) {
      trial.connect(new InetSocketAddress(host, config.port()), config.timeoutMs());
    }
    String address = "ncacn_ip_tcp:%s[%d]".formatted(host.getHostAddress(), config.port());
    try {
      var constructor = JIComServer.class.getDeclaredConstructor();
      var initialise =
          JIComServer.class.getDeclaredMethod(
              "initialise", JIClsid.class, String.class, JISession.class);
      constructor.setAccessible(true);
      initialise.setAccessible(true);
      JIComServer server = constructor.newInstance();
      initialise.invoke(server, JIClsid.valueOf(config.bareClsid()), address, session);
      pingAt(address, config, session);
      return server.createInstance();
    } catch (ReflectiveOperationException failed) {
      if (failed.getCause() instanceof JIException refused) {
        throw refused;
      }
      throw new IOException("its answer is not DCOM: " + failed.getCause(), failed);
    }
  }

  /** Gives the session a keep-alive of its own, with its port and with a time limit. */
  @SuppressWarnings("unchecked") // The library's map is raw.
  private static void pingAt(String address, DaConfig config, JISession session)
      throws ReflectiveOperationException {
    var constructor =
        Class.forName(CORE + "JIComOxidStub")
            .getConstructor(String.class, String.class, String.class, String.class);
    constructor.setAccessible(true);
    var stub =
        (rpc.Stub)
            constructor.newInstance(
                config.host(), config.domain(), config.username(), config.password().reveal());
    stub.setAddress(address);
    stub.getProperties().setProperty("rpc.socketTimeout", String.valueOf(config.timeoutMs()));
    String key = address + session.getSessionIdentifier();
    field("JISession", "targetServer").set(session, key);
    synchronized (field("JIComOxidRuntime", "mutex4").get(null)) {
      ((Map<String, Object>) field("JIComOxidRuntime", "mapOfAddressVsStub").get(null))
          .put(key, stub);
    }
  }

  private static Field field(String type, String name) throws ReflectiveOperationException {
    Field field = Class.forName(CORE + type).getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
