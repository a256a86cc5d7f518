package io.millrace.system.security;

import static io.millrace.system.harness.Fixtures.freePort;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Http;
import io.millrace.system.harness.Launcher;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.Project;
import io.millrace.system.harness.ServerKind;
import io.millrace.system.harness.Unchecked;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A second instance, set up as plant IT would: HTTPS, single sign-on and lower limits. */
final class HardenedServer implements AutoCloseable {
  /** Neither a shell nor MicroProfile Config may read anything into it. */
  static final String PASSWORD = "first ${pass} w\\ord,1";

  private static final String CLIENT = "millrace";
  private static final String CLIENT_SECRET = "client-secret-1";

  private final Path folder;
  private final int port = freePort();
  private final int providerPort = freePort();
  private final Deque<Peer> running = new ArrayDeque<>();

  HardenedServer(Path folder) {
    this.folder = folder;
  }

  void start() {
    String key = folder.resolve("key.pem").toString();
    Peer openssl =
        Peer.start(
            "openssl",
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-subj",
            "/CN=mill",
            "-addext",
            "subjectAltName=IP:127.0.0.1",
            "-keyout",
            key,
            "-out",
            certificate().toString());
    assertThat(openssl.awaitExit()).as(openssl::output).isZero();
    running.push(
        Launcher.millrace(
            settings(),
            "start",
            "--server",
            ServerKind.TESTED,
            "--port",
            port,
            "--data",
            data(),
            "--certificate",
            certificate(),
            "--key",
            key));
    running.peek().awaitOutput("Millrace is ready at " + url());
  }

  /** Apart from the start, which must not need it. */
  void startProvider() {
    String script = Project.ROOT.resolve("system-tests/peers/openid-provider.mjs").toString();
    running.push(
        Peer.start("node", script, Integer.toString(providerPort), CLIENT + ":" + CLIENT_SECRET));
    running.peek().awaitPort(providerPort);
  }

  private Map<String, String> settings() {
    return Map.ofEntries(
        Map.entry("MILLRACE_JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
        Map.entry("MILLRACE_ADMIN_PASSWORD", PASSWORD),
        Map.entry("MILLRACE_PUBLIC_URL", url()),
        Map.entry("MILLRACE_OIDC_ISSUER", "http://127.0.0.1:" + providerPort),
        Map.entry("MILLRACE_OIDC_CLIENT_ID", CLIENT),
        Map.entry("MILLRACE_OIDC_CLIENT_SECRET", CLIENT_SECRET),
        Map.entry("MILLRACE_OIDC_GROUPS_VIEWER", "staff"),
        Map.entry("MILLRACE_OIDC_GROUPS_EDITOR", "controls,Process Engineers"),
        Map.entry("MILLRACE_LIMITS_API_RATE", "20"),
        Map.entry("MILLRACE_LIMITS_HOOK_RATE", "1"),
        Map.entry("MILLRACE_LIMITS_BODY_BYTES", "5000"),
        Map.entry("MILLRACE_LIMITS_JSON_DEPTH", "8"),
        Map.entry("MILLRACE_LIMITS_JSON_VALUES", "200"),
        Map.entry("MILLRACE_LIMITS_WORKFLOW_NODES", "3"),
        Map.entry("MILLRACE_LIMITS_OUTPUT_BYTES", "1000"),
        Map.entry("MILLRACE_LIMITS_LOOP_ITEMS", "5"));
  }

  String url() {
    return "https://127.0.0.1:" + port;
  }

  Path data() {
    return folder.resolve("data");
  }

  Path certificate() {
    return folder.resolve("certificate.pem");
  }

  /** Trusts the certificate that the instance was given, and no other. */
  Http http() {
    return new Http(url()).trusting(Unchecked.get(this::trust));
  }

  private SSLContext trust() throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    try (InputStream pem = Files.newInputStream(certificate())) {
      trusted.setCertificateEntry(
          "mill", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, managers.getTrustManagers(), null);
    return context;
  }

  @Override
  public void close() throws IOException {
    running.forEach(Peer::close);
    Path log = data().resolve("logs/server.log");
    if (Files.exists(log)) {
      Files.write(Project.LOGS.resolve("hardened-server.log"), Files.readAllBytes(log));
    }
  }
}
