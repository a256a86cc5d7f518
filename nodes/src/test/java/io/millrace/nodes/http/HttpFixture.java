package io.millrace.nodes.http;

import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Node;
import io.millrace.nodes.credential.CredentialStore;
import io.millrace.nodes.credential.MemoryCredentials;
import io.millrace.nodes.credential.TrustedCertificates;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A web server, and the real client to reach it with. */
public abstract class HttpFixture {
  protected static final int MAX_RESPONSE_BYTES = 10_000;

  protected final WebPeer peer = new WebPeer();
  protected final MemoryCredentials credentials = new MemoryCredentials();
  private PooledHttp http;

  @BeforeEach
  void openClient() {
    useClient(List.of(), TrustedCertificates.NONE);
  }

  @AfterEach
  void closeAll() {
    http.close();
    peer.close();
  }

  protected void useClient(List<String> denied, TrustedCertificates trusted) {
    if (http != null) {
      http.close();
    }
    http = new PooledHttp(new AddressPolicy(denied), trusted.tlsContext(), MAX_RESPONSE_BYTES);
  }

  /** The node with these fields, aimed at the peer. */
  protected NodeKit kit(Node<?> node, String config) {
    return NodeKit.of(node)
        .service(OutgoingHttp.class, http)
        .service(CredentialStore.class, credentials)
        .config(config)
        .with("url", peer.url());
  }

  protected NodeKit request(String config) {
    return kit(new HttpRequest(), config);
  }

  protected NodeKit webhook(String config) {
    return kit(new SendWebhook(), config);
  }
}
