package io.millrace.system.integrations;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Receiver;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsIT extends SystemTest {
  private final String id = unique("mes");
  private final String path = "/credentials/" + id;
  private final String secret = unique("hush");

  @Test
  void aSecretReachesItsServerAndIsFoundNowhereElse() throws Exception {
    Receiver receiver = closeAfter(new Receiver(401));
    JsonNode saved = api.put(path, bearer(receiver.url()));
    // The receiver echoes the body, so a test that sends the secret gets it back.
    Flow flow =
        api.save(
            Workflow.single(
                "http_request",
                Map.of(
                    "url",
                    receiver.url(),
                    "method",
                    "POST",
                    "credentialId",
                    id,
                    "body",
                    Map.of("echo", "{{a}}{{b}}"))));
    Map<String, String> halves = Map.of("a", secret.substring(0, 4), "b", secret.substring(4));

    Execution refused = flow.run(halves).assertStatus("failed");
    Execution taken = flow.run(halves).assertStatus("success");

    assertThat(receiver.await(2).get(1).header("Authorization")).isEqualTo("Bearer " + secret);
    assertThat(refused.errorCode()).isEqualTo("AUTH_ERROR");
    assertThat(taken.output().path("response")).isEqualTo(json("{echo: '********'}"));
    assertThat(saved.path("config")).isEqualTo(json("{token: '********'}"));
    assertThat(
            List.of(
                refused.json(),
                taken.json(),
                api.get(path),
                api.get("/credentials?limit=10000"),
                server.log(),
                storedDocument()))
        .allSatisfy(shown -> assertThat(shown.toString()).doesNotContain(secret));
  }

  @Test
  void aReplyCanBeSavedBackAndEachUseIsLogged() {
    Receiver receiver = closeAfter(new Receiver());
    ObjectNode reply = (ObjectNode) api.put(path, bearer("localhost"));
    Flow flow =
        api.save(
            Workflow.single("send_webhook", Map.of("url", receiver.url(), "credentialId", id)));
    Execution refused = flow.run();

    reply.putArray("allowedHosts").add("127.0.0.1");
    api.put(path, reply);
    flow.run().assertStatus("success");
    api.delete(path);

    assertThat(refused.errorCode()).isEqualTo("PERMISSION_ERROR");
    assertThat(receiver.requests())
        .singleElement()
        .extracting(request -> request.header("Authorization"))
        .isEqualTo("Bearer " + secret);
    assertThat(flow.run().errorMessage()).contains("no credential '" + id + "'");
    api.raw().get(path).expect(404);
    JsonNode log = api.get(path + "/accesses");
    assertThat(log.findValuesAsText("allowed")).containsExactly("true", "false");
    assertThat(log.at("/items/1/executionId").asLong()).isEqualTo(refused.id());
    assertThat(log.at("/items/1/target").asText()).isEqualTo(receiver.url());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {type: 'bearer', config: {token: 't'}}                                 | allowedHosts
      {type: 'bearer', allowedHosts: ['a/b'], config: {token: 't'}}          | allowedHosts[0]
      {type: 'bearer', allowedHosts: ['a'], config: {}}                      | config.token
      {type: 'bearer', allowedHosts: ['a'], config: {token: '********'}}     | config.token
      {type: 'bearer', allowedHosts: ['a'], config: {token: 't', key: 'k'}}  | config.key
      {type: 'smtp', config: {host: 'localhost', from: 'nobody'}}            | config.from
      {type: 'kerberos'}                                                     | type
      """)
  void aWrongCredentialIsRefusedByItsField(String document, String field) {
    assertThat(api.raw().put(path, document).expect(422).findValuesAsText("field"))
        .containsExactly(field);
    api.raw().get(path).expect(404);
  }

  @Test
  void eachTypeHasASchema() {
    JsonNode types = api.get("/credential-types").path("items");

    assertThat(types.valueStream().map(type -> type.path("type").asText()))
        .containsExactly("bearer", "basic", "apiKey", "oauth2", "signing", "smtp", "postgresql");
    assertThat(types.at("/0/schema/properties/token/format").asText()).isEqualTo("secret");
  }

  private Object bearer(String allowedHost) {
    return Map.of(
        "type", "bearer", "allowedHosts", List.of(allowedHost), "config", Map.of("token", secret));
  }

  private String storedDocument() throws Exception {
    try (Connection database = server.database();
        PreparedStatement query =
            database.prepareStatement("select document from credential where id = ?")) {
      query.setString(1, id);
      ResultSet row = query.executeQuery();
      assertThat(row.next()).isTrue();
      return row.getString(1);
    }
  }
}
