package io.millrace.fins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that we did not write agree with our frames and our simulator. */
class OutsidePeersTest extends OnSimulator {
  @TempDir Path folder;

  @Test
  void omronFinsSeesWhatWeWriteAndTheReverse() throws Exception {
    Map<String, String> places = new LinkedHashMap<>();
    places.put("D100", DM100);
    places.put("CIO7", at("CIO", 7, "Word"));
    places.put("W3", at("WR", 3, "Word"));
    places.put("H4", at("HR", 4, "Word"));
    places.put("A500", at("AR", 500, "Word"));
    places.put("E2_9", at("EM", 9, "Word") + ", emBank: 2");
    places.put("T6", at("TIM_CT_PV", 6, "Word"));
    places.put("C6", at("TIM_CT_PV", 32774, "Word"));
    places.put("CIO50.3", at("CIO", 50, "Bit") + ", bitOffset: 3");
    places.put("D20.15", at("DM", 20, "Bit") + ", bitOffset: 15");
    exchangeOnes("CS", places);
  }

  @Test
  void omronFinsAgreesOnTheCvSeries() throws Exception {
    plc.connect(device.config("series: 'cv', timeoutMs: 20000"), true);
    exchangeOnes(
        "CV",
        Map.of(
            "D100",
            DM100,
            "CIO7",
            at("CIO", 7, "Word"),
            "A500",
            at("AR", 500, "Word"),
            "T6",
            at("TIM_CT_PV", 6, "Word"),
            "C6",
            at("TIM_CT_PV", 32774, "Word")));
  }

  /** We write 1 to each place; the client reads it and writes 0; we read that. */
  private void exchangeOnes(String mode, Map<String, String> places) throws Exception {
    places.values().forEach(place -> plc.run("write", "{" + place + ", values: 1}"));
    List<String> command =
        new ArrayList<>(
            List.of("node", "../../system-tests/peers/fins-client.js", "" + device.port(), mode));
    command.addAll(places.keySet());
    assertThat(run(command))
        .isEqualTo(places.keySet().stream().map(address -> address + " 1").toList());
    places
        .values()
        .forEach(place -> assertThat(read(place).get(0).asText()).as(place).isIn("0", "false"));
  }

  @Test
  void tsharkUnderstandsEachFrame() throws Exception {
    plc.connect(
        device.config(
            "timeoutMs: 20000, destinationNetwork: 1, destinationNode: 2, destinationUnit: 3, sourceNetwork: 4, sourceNode: 5, sourceUnit: 6"),
        true);
    plc.run("write", "{%s, values: 230.5}".formatted(at("DM", 310, "Real")));
    read(at("DM", 310, "Real"));
    plc.run("bit.control", "{memoryArea: 'WR', address: 3, bitOffset: 5, action: 'Set'}");
    plc.run("bit.control", "{memoryArea: 'CIO', address: 100, bitOffset: 3, action: 'Release'}");
    plc.run("read.clock", "{}");
    Path capture = Files.write(folder.resolve("fins.pcap"), pcap(device.traffic));

    List<String> frames =
        List.of(
            String.join("\n", run(List.of("tshark", "-n", "-r", capture.toString(), "-O", "omron")))
                .split("\n\n"));

    assertThat(frames)
        .hasSize(10)
        .noneMatch(frame -> frame.contains("Malformed") || frame.contains("Expert Info"));
    assertThat(frames.get(0))
        .contains("Memory Area Write", "DM : Word contents", "0x0136", "80004366")
        .containsPattern(
            "(?s)Destination network address: .*\\(0x01\\)\\s+Destination node number: .*\\(0x02\\)\\s+Destination unit address: .*\\(0x03\\)")
        .containsPattern(
            "(?s)Source network address: .*\\(0x04\\)\\s+Source node number: .*\\(0x05\\)\\s+Source unit address: .*\\(0x06\\)");
    assertThat(frames.get(2)).contains("Memory Area Read", "Number of items: 2");
    assertThat(frames.get(3)).contains("Normal completion", "80004366");
    assertThat(frames.get(4)).contains("Work Area : Bit status", "0x0003", "0x05");
    assertThat(frames.get(6))
        .contains("Forced Set/Reset", "CIO Area : Bit status", "0xffff", "Bit/flag: " + 0x6403);
    assertThat(frames.get(8)).contains("Clock Read");
    assertThat(frames.get(9)).contains("Clock Read", "Month: 4", "Hour: 8", "Day: Tues");
  }

  /** Raw IPv4 packets between the UDP ports 9600 of two hosts. */
  private static byte[] pcap(List<byte[]> frames) {
    ByteBuffer file =
        ByteBuffer.allocate(8192)
            .putInt(0xA1B2C3D4)
            .putInt(0x00020004)
            .putLong(0)
            .putInt(65535)
            .putInt(101);
    for (byte[] frame : frames) {
      int length = 28 + frame.length;
      file.putLong(0).putInt(length).putInt(length);
      file.putInt(0x45000000 | length)
          .putInt(0)
          .putInt(0x40110000)
          .putInt(0x7F000001)
          .putInt(0x7F000002);
      file.putShort((short) 9600)
          .putShort((short) 9600)
          .putInt((8 + frame.length) << 16)
          .put(frame);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private List<String> run(List<String> command) throws Exception {
    Path errors = folder.resolve("errors.txt");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      List<String> lines = output.lines().toList();
      assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
      return lines;
    } finally {
      process.destroyForcibly();
    }
  }
}
