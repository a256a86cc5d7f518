package io.millrace.system.integrations;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HttpNodesIT extends SystemTest {
  @Test
  @AlsoOnWildFly
  void aWebhookIsSignedAndRetriedUnderOneKey() {
    Receiver receiver = closeAfter(new Receiver(503));
    Flow flow =
        api.save(
            Workflow.single(
                "send_webhook",
                """
        {url: '%s', payloadFields: ['path', 'unit'], signing_secret: 'test-key', settings: {retryOnFail: true, initialDelayMs: 100}}"""
                    .formatted(receiver.url())));

    flow.run("{path: 'line/3', unit: '°C'}").assertStatus("success");

    List<Receiver.Request> sent = receiver.requests();
    assertThat(sent).hasSize(2);
    assertThat(sent.get(1).header("X-Voodflow-Signature"))
        .isEqualTo("7e008d057dcfd78e916a4ab01705c213f885ab5326851edde88d2b6cc349e567");
    assertThat(sent.get(1).header("Idempotency-Key"))
        .isNotEmpty()
        .isEqualTo(sent.get(0).header("Idempotency-Key"));
  }

  @Test
  void aPostWithoutAnAnswerWaitsForAPerson() {
    Receiver receiver = closeAfter(new Receiver().holdReplies());
    Flow flow =
        api.save(
            Workflow.single(
                "http_request",
                """
        {url: '%s', method: 'POST', body: {serial: '{{serial}}'}, settings: {timeoutSeconds: 4, retryOnFail: true, retryOnTimeout: true}}"""
                    .formatted(receiver.url())));

    Execution held = flow.run("{serial: 9007199254740993}");
    assertThat(held.errorCode()).isEqualTo("OUTCOME_UNKNOWN");
    assertThat(receiver.await(1)).hasSize(1);
    receiver.releaseReplies();
    api.post("/executions/" + held.id() + "/resume", "{write: 'send'}");

    assertThat(api.awaitExecution(held.id(), "success").output().path("response"))
        .isEqualTo(json("{serial: 9007199254740993}"));
    assertThat(receiver.requests()).hasSize(2);
  }

  /** server.properties denies 127.0.9.0/24, where this test has a listener of its own. */
  @Test
  void anAddressThatTheAdministratorDeniedIsRefused() throws IOException {
    ServerSocket denied = closeAfter(new ServerSocket(0, 1, InetAddress.getByName("127.0.9.1")));

    Execution run =
        api.save(
                Workflow.single(
                    "http_request",
                    Map.of("url", "http://127.0.9.1:" + denied.getLocalPort(), "timeout", 5)))
            .run();

    assertThat(run.errorCode()).isEqualTo("PERMISSION_ERROR");
    assertThat(run.errorMessage()).contains("denied by the administrator");
  }
}
