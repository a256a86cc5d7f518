package io.millrace.system.plc;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Fixtures;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class S7IT extends SystemTest {
  @Test
  void writesAndReadsTheSnap7Server() {
    int port = Fixtures.freePort();
    closeAfter(Peer.start("node", "system-tests/peers/snap7-server.js", "" + port, "240"))
        .awaitOutput("ready");
    String id =
        api.connection(
            """
        {name: 'Press', type: 's7', writable: true, config: {host: '127.0.0.1', port: %d, timeoutMs: 20000},
         functions: [
           {id: 'lot', type: 's7.write.db', params: {dbNumber: 5, start: 20, dataType: 'STRING', size: 12}},
           {id: 'run', type: 's7.write.memory', params: {area: 'M', start: 4, dataType: 'BIT', bitPos: 3, value: true}},
           {id: 'text', type: 's7.read.db.multi',
            params: {dbNumber: 5, dataPoints: [{name: 'lot', start: 20, size: 12, dataType: 'STRING'}]}}]}"""
                .formatted(port));
    assertThat(api.post("/connections/" + id + "/test", "{}").at("/data/pduSize").asInt())
        .isEqualTo(240);
    api.post(
        "/connections/" + id + "/points/import",
        "Name;Address\nFlags;MB4\n".getBytes(StandardCharsets.UTF_8));

    Execution run =
        api.save(
                Workflow.manual()
                    .node(
                        "lot",
                        "s7.write",
                        "{connectionId: '%s', functionId: 'lot', params: {value: '{{ lot }}'}}"
                            .formatted(id))
                    .node(
                        "run", "s7.write", "{connectionId: '%s', functionId: 'run'}".formatted(id))
                    .node(
                        "read", "s7.read", "{connectionId: '%s', functionId: 'text'}".formatted(id))
                    .node(
                        "all", "s7.readGroup", "{connectionId: '%s', readAll: true}".formatted(id))
                    .edges("start>lot>run>read>all"))
            .run("{lot: 'LOT7'}")
            .assertStatus("success");

    assertThat(run.outputs("read").get(0).at("/data/dataPoints/lot/value").asText())
        .isEqualTo("LOT7");
    assertThat(run.output().at("/Flags/value/dataPoints/Flags/value")).isEqualTo(json("8"));
  }
}
