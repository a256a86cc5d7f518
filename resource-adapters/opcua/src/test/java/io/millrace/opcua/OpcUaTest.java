package io.millrace.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.items.ItemEvents;
import io.millrace.connector.kit.Loopback;
import io.millrace.connector.points.PointList;
import io.millrace.core.failure.NodeFailure;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.junit.jupiter.api.Test;

/** The functions: read, browse, write and subscribe. */
class OpcUaTest extends OnMilo {

  @Test
  void readsEachNodeWithItsOwnStatus() {
    connect(plain(port));
    JsonNode values =
        run("read", "{'nodeIds': ['ns=2;s=Temp', 'nsu=urn:plant:tags;s=Name', 'ns=2;s=Gone']}");
    assertThat(values.findValuesAsText("value")).containsExactly("21.3", "Ofen ü", "null");
    assertThat(values.findValuesAsText("status"))
        .containsExactly("Good", "Good", "Bad_NodeIdUnknown");
    assertThat(failure("read", "{'nodeIds': ['ns=2;s=Gone']}"))
        .hasMessageContaining("ns=2;s=Gone: Bad_NodeIdUnknown");
  }

  @Test
  void browsesUpToALimit() {
    connect(plain(port));
    assertThat(run("browse", "{}").findValuesAsText("nodeId"))
        .contains("ns=2;s=Temp", "i=2253")
        .doesNotContain("i=2256");
    assertThat(run("browse", "{'depth': 2}").findValuesAsText("nodeId")).contains("i=2256");
    JsonNode cut = run("browse", "{'limit': 2}");
    assertThat(cut.get("nodes")).hasSize(2);
    assertThat(cut.get("truncated").asBoolean()).isTrue();
  }

  @Test
  void writesEveryTypeAsTheServerHoldsIt() {
    connect(plain(port));
    Map<Object, String> cases = new LinkedHashMap<>();
    cases.put(true, "true");
    cases.put(Byte.MIN_VALUE, "-128");
    cases.put(UByte.MAX, "255");
    cases.put(Short.MIN_VALUE, "-32768");
    cases.put(UShort.MAX, "65535");
    cases.put(Integer.MIN_VALUE, "-2147483648");
    cases.put(UInteger.MAX, "4294967295");
    cases.put(Long.MIN_VALUE, "-9223372036854775808");
    cases.put(ULong.MAX, "18446744073709551615");
    cases.put(0.1f, "0.1");
    cases.put(0.1d, "0.1");
    cases.put("größer", "'größer'");
    cases.put(new DateTime(Instant.parse("2026-03-01T07:00:00Z")), "'2026-03-01T08:00:00+01:00'");
    cases.put(new Integer[] {1, 2}, "[1, 2]");
    cases.forEach(
        (expected, written) -> {
          UaVariableNode node = server.add("Typed", expected);
          run(
              "write",
              "{'nodeId': 'ns=2;s=Typed', 'readBack': true, 'value': %s}".formatted(written));
          assertThat(server.get("Typed")).isEqualTo(expected);
          node.delete();
        });
    assertThat(kit.audit()).hasSize(cases.size());
  }

  @Test
  void sendsAWriteOnceAndOnlyIfItFits() {
    server.add("Speed", (short) 0);
    connect(plain(port));
    kit.function(
        "ua", "set", "opcua.write", "{\"nodeId\": \"ns=2;s=Speed\", \"min\": 0, \"max\": 300}");
    int before = server.writes.get();
    for (String params :
        List.of(
            "{\"value\": 301}",
            "{\"value\": 1.5}",
            "{\"value\": \"fast\"}",
            "{\"value\": 1, \"max\": 900}")) {
      assertThat(
              catchThrowableOfType(NodeFailure.class, () -> kit.call("ua", "set", params))
                  .isCertain())
          .isTrue();
    }
    assertThat(kit.audit()).isEmpty();
    kit.call("ua", "set", "{\"value\": 300}");
    assertThat(server.writes).hasValue(before + 1);
    assertThat(server.get("Speed")).isEqualTo((short) 300);
    assertThat(kit.audit().get(0).path("value").asInt()).isEqualTo(300);

    NodeFailure refused =
        failure("write", "{'nodeId': 'ns=2;s=Speed', 'dataType': 'string', 'value': 'x'}");
    assertThat(refused).hasMessageContaining("Bad_TypeMismatch");
    assertThat(refused.isCertain()).isTrue();
  }

  @Test
  void leavesTheOutcomeOpenWhereTheValueDoesNotReadBack() {
    server
        .add("Stuck", 5)
        .getFilterChain()
        .addLast(AttributeFilters.setValue((context, value) -> {}));
    connect(plain(port));
    NodeFailure failure =
        failure("write", "{'nodeId': 'ns=2;s=Stuck', 'value': 6, 'readBack': true}");
    assertThat(failure).hasMessageContaining("6 was written, but 5 was read back");
    assertThat(failure.isCertain()).isFalse();
  }

  @Test
  void reportsChangesBeyondTheDeadbandAndThoseOfAnOutage() throws Exception {
    int ownPort = Loopback.freePort();
    connect(plain(ownPort));
    kit.function(
        "ua",
        "watch",
        "opcua.subscribe",
        """
        {"nodeIds": ["ns=2;s=Level", "ns=2;s=State", "ns=2;s=Gone"], "updateRateMs": 20, "deadband": 5}""");
    ItemEvents memory = new ItemEvents();
    List<String> changes = new CopyOnWriteArrayList<>();
    Set<String> found = ConcurrentHashMap.newKeySet();
    var patiently = await().atMost(Duration.ofSeconds(90));
    kit.connections()
        .subscribe(
            "ua",
            "watch",
            event -> {
              memory
                  .changesIn(event)
                  .values()
                  .forEach(item -> changes.add(item.get("value").asText()));
              found.addAll(event.path("found").findValuesAsText("nodeId"));
            });
    try (MiloServer first = new MiloServer(ownPort, Map.of("Level", 10, "State", "idle"))) {
      patiently.until(() -> found.containsAll(List.of("ns=2;s=Level", "ns=2;s=State")));
      first.set("Level", 12);
      first.set("State", "busy");
      patiently.until(() -> changes.contains("busy"));
      first.set("Level", 20);
      patiently.until(() -> changes.contains("20"));
      assertThat(kit.health("ua").lastError()).contains("ns=2;s=Gone: Bad_NodeIdUnknown");
    }
    try (MiloServer second = new MiloServer(ownPort, Map.of("Level", 20, "State", "done"))) {
      patiently.until(() -> changes.contains("done"));
      second.set("Level", 30);
      patiently.untilAsserted(
          () -> assertThat(changes).containsExactly("busy", "20", "done", "30"));
    }
  }

  @Test
  void importsAPointList() {
    connect(plain(port));
    byte[] file = "Tag;Node ID\r\nTemp;\"NS=2; S=Temp\"\r\nWrong;40001\r\n".getBytes(UTF_8);
    var rows = PointList.read(file, null, kit.connections().require("ua")).rows();
    assertThat(rows.get(0).understoodAs()).isEqualTo("node ns=2;s=Temp");
    assertThat(rows.get(1).error()).contains("must be a node id");
  }
}
