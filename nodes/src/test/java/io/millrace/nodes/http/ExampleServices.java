package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.expression.Scope;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.node.Example;
import io.millrace.nodes.reference.ExampleSetup;
import java.time.Duration;
import java.util.Map;

/**
 * Stands in for the server that the examples call. It has one page of orders, and says yes to all
 * else.
 */
final class ExampleServices implements ExampleSetup, OutgoingHttp {
  private boolean listed;

  @Override
  public void supply(NodeKit kit, Example example) {
    kit.service(OutgoingHttp.class, this);
  }

  @Override
  public int maxResponseBytes() {
    return 1 << 20;
  }

  @Override
  public HttpReply send(HttpCall call, Duration timeout, Scope scope, Runnable beforeSending) {
    beforeSending.run();
    String body = "{\"ok\": true}";
    if (call.method() == HttpMethod.GET) {
      body = listed ? "{\"items\": []}" : "{\"items\": [{\"order\": \"A-17\"}]}";
      listed = true;
    }
    return new HttpReply(
        call.url(), 200, Map.of("content-type", "application/json"), body.getBytes(UTF_8));
  }
}
