package io.millrace.system.plugins;

import static io.millrace.system.harness.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Http;
import io.millrace.system.harness.JmsClient;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The example plugin, which the harness puts into the server's plugin folder. */
@AlsoOnWildFly
class PluginIT extends SystemTest {
  private static final String RELEASED = "workorders.order.released";

  private final String customer = Fixtures.unique("O'Neil 100%");
  private final String prefix = Fixtures.unique("WO") + "-";
  private Flow releasing;

  @BeforeEach
  void saveTheCustomNode() {
    assumeTrue(
        System.getenv("MILLRACE_URL") == null || api.get("/models").path("total").asInt() > 0,
        "The attached server does not have the example plugin");
    releasing = api.save(Workflow.single("workorders.release", "{}"));
  }

  private Execution release(String number, int quantity, String due, String name) {
    return releasing.run(order(number, quantity, due, name));
  }

  private Map<String, ?> order(String number, int quantity, String due, String name) {
    return Map.of("number", prefix + number, "quantity", quantity, "due", due, "customer", name);
  }

  private Flow listening(String event) {
    return api.save(
            Workflow.triggeredBy("event_trigger", Map.of("event", event))
                .node("it", "set", "{fields: {payload: '{{input}}', source: '{{_event.source}}'}}")
                .edges("start>it"))
        .activate();
  }

  private static JsonNode item(JsonNode page, String field, String value) {
    return page.path("items")
        .valueStream()
        .filter(item -> item.path(field).asText().equals(value))
        .findAny()
        .orElseThrow();
  }

  @Test
  void listsWhatThePluginRegistered() {
    assertThat(item(api.get("/event-types"), "identifier", RELEASED).path("group").asText())
        .isEqualTo("Work orders");
    assertThat(
            item(api.get("/models"), "alias", "order")
                .at("/relations/customer/fields/name")
                .asText())
        .isEqualTo("Name");
    assertThat(
            item(api.get("/node-types?limit=1000"), "type", "workorders.release")
                .at("/schema/properties")
                .has("due"))
        .isTrue();
  }

  @Test
  void givesAnEventsModelUnderItsAliasOrThePayloadThatItProvides() {
    Flow released = listening(RELEASED);
    Flow added = listening("workorders.customer.added");

    release("1", 5, "2027-01-08", customer).assertStatus("success");

    Map<String, ?> order =
        Map.of(
            "number",
            prefix + "1",
            "quantity",
            5,
            "due",
            "2027-01-08",
            "customer",
            Map.of("name", customer));
    assertThat(released.awaitExecution("success").output())
        .isEqualTo(
            Fixtures.tree(
                Map.of(
                    "source", "cdi", "payload", Map.of("order", order, "releasedBy", "planning"))));
    assertThat(added.awaitExecution("success").output().path("payload"))
        .isEqualTo(Fixtures.tree(Map.of("customer_name", customer)));
  }

  @Test
  void startsNoRunForAnEventWhoseTransactionFails() {
    release("1", 5, "2027-01-08", customer).assertStatus("success");
    Flow released = listening(RELEASED);
    Flow added = listening("workorders.customer.added");

    release("1", 6, "2027-01-08", customer + " II").assertStatus("failed");
    // Again on a worker, whose thread the server ties to transactions otherwise than a request's.
    api.awaitExecution(releasing.start(order("1", 6, "2027-01-08", customer + " II")), "failed");
    release("2", 7, "2027-01-08", customer).assertStatus("success");

    assertThat(released.awaitExecution("success").output().at("/payload/order/quantity").asInt())
        .isEqualTo(7);
    assertThat(released.executions("").path("total").asInt()).isOne();
    assertThat(added.executions("").path("total").asInt()).isZero();
  }

  @Test
  void takesTheSameEventByRestOnceForEachKey() {
    Flow flow = listening(RELEASED);
    Http keyed = api.raw().withHeader("Idempotency-Key", prefix);

    JsonNode first = keyed.post("/events/" + RELEASED, "{n: 1}").expect(202);

    assertThat(keyed.post("/events/" + RELEASED, "{n: 1}").expect(202)).isEqualTo(first);
    assertThat(flow.awaitExecution("success").output())
        .isEqualTo(Fixtures.tree("{payload: {n: 1}, source: 'rest'}"));
    assertThat(flow.executions("").path("total").asInt()).isOne();
  }

  @Test
  void takesTheSameEventByJms() {
    Flow flow = listening(RELEASED);

    closeAfter(new JmsClient(server))
        .send(
            JmsClient.QUEUE,
            null,
            Map.of("MillraceEvent", RELEASED),
            s -> s.createTextMessage("{\"n\": 2}"));

    assertThat(flow.awaitExecution("success").output())
        .isEqualTo(Fixtures.tree("{payload: {n: 2}, source: 'jms'}"));
  }

  @Test
  void refusesAnUnknownEventUnlessItIsDeclaredExternal() {
    String event = Fixtures.unique("erp.paid");
    api.raw()
        .post("/workflows", Workflow.triggeredBy("event_trigger", Map.of("event", event)))
        .expect(422);
    api.raw().post("/events/" + event, "{}").expect(404);

    Flow flow =
        api.save(Workflow.triggeredBy("event_trigger", Map.of("event", event, "external", true)))
            .activate();
    api.post("/events/" + event, "{}");

    eventually(() -> assertThat(flow.executions("status=success").path("total").asInt()).isOne());
  }

  /** Queries this test's orders, with one more rule and further fields. */
  private Execution orders(String rule, String more) {
    String data = "{model: 'order', filter: [{field: 'customer.name', value: '{{name}}'}%s]%s}";
    return api.save(
            Workflow.single("data_model", data.formatted(rule.isEmpty() ? "" : ", " + rule, more)))
        .run(Map.of("name", customer));
  }

  private String numbers(Execution run) {
    return run.assertStatus("success")
        .output()
        .path("data")
        .valueStream()
        .map(row -> row.path("number").asText().substring(prefix.length()))
        .collect(Collectors.joining(" "));
  }

  private void releaseThree() {
    release("c", 30, "2027-01-01", customer).assertStatus("success");
    release("a_1", 10, "2027-01-03", customer).assertStatus("success");
    release("ab1", 20, "2027-01-02", customer).assertStatus("success");
    release("x", 20, "2027-01-02", customer + " II").assertStatus("success");
  }

  @Test
  void filtersAModelByEachKindOfField() {
    releaseThree();

    Map.ofEntries(
            Map.entry("{field: 'quantity', operator: 'greater_than', value: 10}", "c ab1"),
            Map.entry("{field: 'quantity', operator: 'not_equals', value: '20'}", "c a_1"),
            Map.entry(
                "{field: 'due', operator: 'less_than_or_equal', value: '2027-01-02'}", "c ab1"),
            Map.entry("{field: 'quantity', operator: 'in', value: [10, 30]}", "c a_1"),
            Map.entry("{field: 'quantity', operator: 'not_in', value: [10, 30]}", "ab1"),
            Map.entry("{field: 'quantity', operator: 'in', value: []}", ""),
            Map.entry("{field: 'number', operator: 'ends_with', value: 'a_1'}", "a_1"),
            Map.entry("{field: 'number', operator: 'like', value: '%-a_1'}", "ab1 a_1"),
            Map.entry("{field: 'number', operator: 'contains', value: \"' or '1'='1\"}", ""),
            Map.entry("{field: 'due', operator: 'is_null'}", ""))
        .forEach(
            (rule, expected) ->
                assertThat(numbers(orders(rule, ", order: [{field: 'due'}]")))
                    .as(rule)
                    .isEqualTo(expected));
  }

  @Test
  void ordersAndPagesAModel() {
    releaseThree();

    Execution page =
        orders(
            "",
            ", order: [{field: 'customer.name'}, {field: 'quantity', direction: 'desc'}], limit: 1, offset: 1");

    assertThat(numbers(page)).isEqualTo("ab1");
    assertThat(page.output().path("count").asInt()).isOne();
    assertThat(page.records("it").get(0).at("/metadata/total").asInt()).isEqualTo(3);
  }

  @Test
  void givesARowOnceHoweverManyOfItsRelatedRowsPass() {
    releaseThree();
    String data =
        """
        {model: 'customer', filter: [{field: 'name', operator: 'starts_with', value: '{{name}}'},
                                     {field: 'orders.quantity', operator: 'not_equals', value: 20}]}""";

    JsonNode rows =
        api.save(Workflow.single("data_model", data))
            .run(Map.of("name", customer))
            .assertStatus("success")
            .output()
            .path("data");

    assertThat(rows).hasSize(1);
    assertThat(rows.get(0).fieldNames()).toIterable().containsExactly("name", "orders");
    assertThat(rows.get(0).path("orders")).hasSize(3);
  }

  @Test
  void failsOnAValueThatDoesNotFitItsField() {
    for (String value : List.of("'many'", "2.5", "'{{missing}}'", "''")) {
      Execution run = orders("{field: 'quantity', value: %s}".formatted(value), "");
      assertThat(run.errorCode()).as(value).isEqualTo("VALIDATION_ERROR");
      assertThat(run.errorMessage()).contains("quantity");
    }
  }

  @Test
  void refusesWhatIsNotRegistered() {
    Map.of(
            "{model: 'WorkflowEntity'}", "model",
            "{model: 'customer', filter: [{field: 'discount', value: 0}]}", "filter[0].field",
            "{model: 'order', order: [{field: 'customer.discount'}]}", "order[0].field",
            "{model: 'customer', order: [{field: 'orders.quantity'}]}", "order[0].field",
            "{model: 'order', filter: [{field: 'due', operator: 'contains', value: 1}]}",
                "filter[0].operator",
            "{model: 'order', limit: 10001}", "limit")
        .forEach(
            (data, field) ->
                assertThat(
                        api.raw()
                            .post("/workflows", Workflow.single("data_model", data))
                            .expect(422)
                            .at("/errors/0/field")
                            .asText())
                    .as(data)
                    .isEqualTo(field));
  }
}
