package io.millrace.system.code;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CodeNodesIT extends SystemTest {
  private Execution run(String type, String code, int timeoutSeconds) {
    Object data = Map.of("code", code, "settings", Map.of("timeoutSeconds", timeoutSeconds));
    return api.save(Workflow.single(type, data)).run();
  }

  @Test
  void javaScriptAndPhpWorkOnOnePayloadAndPhpCallsAnApiWithACredential() {
    Receiver receiver = closeAfter(new Receiver());
    String credential = unique("erp");
    api.put(
        "/credentials/" + credential,
        "{name: 'ERP', type: 'bearer', allowedHosts: ['127.0.0.1'], config: {token: 'hush-1234'}}");
    String script = "return {...$input, total: prices.reduce((a, b) => a + b)}";
    String php =
        """
        use Illuminate\\Support\\Str;
        $headers = $context->getCredential($input['credential'])->execute('get_auth_headers');
        return Http::withHeaders($headers)->post($input['url'], [
            'slug' => Str::slug($input['title']), 'total' => $input['total'], 'sent' => $headers,
        ])->json();""";

    Execution execution =
        api.save(
                Workflow.manual()
                    .node("js", "js_code", Map.of("code", script))
                    .node("php", "php_code_node", Map.of("code", php))
                    .edges("start>js>php"))
            .run(
                "{title: 'Oven 3', prices: [1.5, 2], url: '%s', credential: '%s'}"
                    .formatted(receiver.url(), credential))
            .assertStatus("success");

    assertThat(execution.output())
        .isEqualTo(json("{slug: 'oven-3', total: 3.5, sent: {Authorization: 'Bearer ********'}}"));
    assertThat(receiver.await(1).get(0).header("Authorization")).isEqualTo("Bearer hush-1234");
    assertThat(api.get("/credentials/" + credential + "/accesses").findValuesAsText("action"))
        .containsExactly("send", "get_auth_headers");
  }

  @Test
  void endlessLoopsAndMemoryHogsFailTheirNodeAlone() {
    assertThat(run("js_code", "for (;;);", 1).errorCode()).isEqualTo("NODE_TIMEOUT");
    assertThat(run("php_code_node", "for (;;);", 1).errorCode()).isEqualTo("NODE_TIMEOUT");
    assertThat(
            run("js_code", "for (const all = [];;) all.push(new Uint8Array(1 << 18))", 120)
                .errorMessage())
        .contains("more memory than the server can spare");
    assertThat(
            run("php_code_node", "for (;;) $all[] = str_repeat('x', 99999);", 120).errorMessage())
        .contains("Allowed memory size");

    assertThat(run("js_code", "return 6 * 7", 60).output()).isEqualTo(json("42"));
    assertThat(run("php_code_node", "return 6 * 7;", 60).output()).isEqualTo(json("42"));
  }

  @Test
  void brokenPhpIsRefusedOnSaving() {
    Workflow broken = Workflow.single("php_code_node", Map.of("code", "return 1 +;"));
    assertThat(api.raw().post("/workflows", broken).expect(422).at("/errors/0/message").asText())
        .contains("syntax error at line 1");
  }
}
