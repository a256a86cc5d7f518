package io.millrace.system.plc;

import static io.millrace.system.harness.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.system.harness.Execution;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class OmronIT extends SystemTest {
  /** Each command that the PLC expects, without its header, and the data of its reply. */
  private static final Map<String, String> SCRIPT =
      Map.of(
          "010282013600000280004366", "",
          "010230006403000101", "",
          "010182012C000002", "0000C14C",
          "0701", "26042108304202");

  @Test
  void runsEachNodeAgainstAScriptedPlc() throws IOException {
    DatagramSocket plc = closeAfter(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
    List<String> commands = new CopyOnWriteArrayList<>();
    new Thread(() -> answer(plc, commands)).start();
    String id =
        api.connection(
            """
        {name: 'Kiln', type: 'omron', writable: true, config: {host: '127.0.0.1', port: %d, timeoutMs: 20000},
         functions: [
           {id: 'set', type: 'omron.write', params: {memoryArea: 'DM', address: 310, dataType: 'Real'}},
           {id: 'fan', type: 'omron.bit.control', params: {memoryArea: 'CIO', address: 100, bitOffset: 3, action: 'Set'}},
           {id: 'clock', type: 'omron.read.clock', params: {}}]}"""
                .formatted(plc.getLocalPort()));
    api.post(
        "/connections/" + id + "/points/import",
        "Name,Address,Type\nZone,D300,REAL\n".getBytes(StandardCharsets.UTF_8));

    Execution run =
        api.save(
                Workflow.manual()
                    .node(
                        "set",
                        "omron.write",
                        "{connectionId: '%s', functionId: 'set', params: {values: ['{{ target }}']}}"
                            .formatted(id))
                    .node(
                        "fan",
                        "omron.bitControl",
                        "{connectionId: '%s', functionId: 'fan'}".formatted(id))
                    .node(
                        "read",
                        "omron.read",
                        "{connectionId: '%s', functionId: 'Zone'}".formatted(id))
                    .node(
                        "clock",
                        "omron.readClock",
                        "{connectionId: '%s', functionId: 'clock'}".formatted(id))
                    .edges("start>set>fan>read>clock"))
            .run("{target: 230.5}")
            .assertStatus("success");

    assertThat(commands).containsExactlyInAnyOrderElementsOf(SCRIPT.keySet());
    assertThat(run.outputs("read").get(0).at("/data/results/Zone/values"))
        .isEqualTo(json("[-12.75]"));
    assertThat(run.output().at("/data/timestamp").asText()).isEqualTo("2026-04-21T08:30:42Z");
  }

  private static void answer(DatagramSocket plc, List<String> commands) {
    HexFormat hex = HexFormat.of().withUpperCase();
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[256], 256);
        plc.receive(packet);
        String command = hex.formatHex(packet.getData(), 10, packet.getLength());
        commands.add(command);
        String result = SCRIPT.containsKey(command) ? "0000" + SCRIPT.get(command) : "0401";
        packet.setData(hex.parseHex("C0" + hex.formatHex(packet.getData(), 1, 12) + result));
        plc.send(packet);
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }
}
