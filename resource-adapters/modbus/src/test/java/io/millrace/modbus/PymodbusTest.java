package io.millrace.modbus;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.modbus.Plant.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.millrace.connector.kit.Loopback;
import io.millrace.core.failure.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every function over every transport, against a device that we did not write. */
class PymodbusTest {
  private final List<Process> processes = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void stopPeers() throws InterruptedException {
    for (Process process : processes) {
      process.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtuOverTcp", "rtu", "ascii"})
  void speaks(String transport) throws IOException {
    String place = startDevice(transport);
    try (Plant plant = new Plant("{%s, timeoutMs: 300}".formatted(place))) {
      await()
          .atMost(Duration.ofSeconds(90))
          .ignoreExceptions()
          .until(() -> plant.kit.probe("plc") != null);
      plant.connect("plc", "{%s, timeoutMs: 20000}".formatted(place));
      readsInputs(plant);
      writesCoils(plant);
      writesRegisters(plant);
      assertThat(
              assertFails(
                      ErrorCode.DEVICE_ERROR,
                      "exception 02, illegal data address",
                      () -> plant.read("{address: 5000}"))
                  .isCertain())
          .isTrue();

      plant.connect("absent", "{%s, unitId: 9, timeoutMs: 100}".formatted(place));
      assertFails(ErrorCode.NETWORK_ERROR, "Connection 'absent'", () -> plant.kit.probe("absent"));
      assertJson(plant.run("read.inputRegisters", "{address: 7}"), "[10007]");
    }
  }

  @Test
  void namesASerialPortThatIsNotThere() {
    try (Plant plant =
        new Plant(
            "{transport: 'rtu', serialPort: '%s'}".formatted(folder.resolve("no-such-port")))) {
      assertFails(
          ErrorCode.NETWORK_ERROR,
          "no-such-port: there is no such serial port",
          () -> plant.kit.probe("plc"));
    }
  }

  private static void readsInputs(Plant plant) {
    assertJson(
        plant.run("read.inputRegisters", "{address: 5, quantity: 2, unitId: 2}"), "[20005, 20006]");
    assertJson(
        plant.run("read.inputRegisters", "{address: 0, quantity: 300}"),
        IntStream.range(10000, 10300).toArray());
    assertJson(
        plant.run("read.discreteInputs", "{address: 1, quantity: 2005}"),
        IntStream.rangeClosed(1, 2005).mapToObj(n -> n % 3 == 0).toList());
  }

  private static void writesCoils(Plant plant) {
    assertJson(
        plant.run("write.singleCoil", "{address: 3, value: true, readBack: true}"),
        "{address: 3, value: true}");
    assertJson(
        plant.run(
            "write.multipleCoils",
            "{address: 4, values: [0, 1, 1, 0, 0, 0, 0, 0, 1, 0], readBack: true}"),
        "{address: 4, quantity: 10}");
    assertJson(
        plant.run("read.coils", "{address: 2, quantity: 12}"),
        "[false, true, false, true, true, false, false, false, false, false, true, false]");
  }

  private static void writesRegisters(Plant plant) {
    assertJson(
        plant.run("write.singleRegister", "{address: 10, value: -250, dataType: 'int16'}"),
        "{address: 10, value: -250}");
    assertJson(
        plant.run(
            "write.multipleRegisters",
            "{address: 11, values: [1234.5], dataType: 'float32', readBack: true}"),
        "{address: 11, quantity: 2}");
    assertJson(
        plant.read("{address: 10, quantity: 3, dataType: 'hex'}"), "['FF06', '449A', '5000']");
    assertJson(
        plant.run(
            "write.readWriteRegisters",
            "{readAddress: 19, readQuantity: 3, writeAddress: 20, values: [18, 2]}"),
        "[0, 18, 2]");
    plant.run("write.maskedRegister", "{address: 20, andMask: 242, orMask: 37, readBack: true}");
    assertJson(plant.read("{address: 20}"), "[23]");
  }

  private String startDevice(String transport) throws IOException {
    String script = "src/test/resources/pymodbus_device.py";
    if (transport.toLowerCase(Locale.ROOT).contains("tcp")) {
      int port = Loopback.freePort();
      start("/usr/bin/python3", script, transport, String.valueOf(port));
      return "transport: '%s', host: '127.0.0.1', port: %d".formatted(transport, port);
    }
    Path ours = folder.resolve("ours");
    Path theirs = folder.resolve("theirs");
    start("socat", "pty,rawer,link=" + ours, "pty,rawer,link=" + theirs);
    await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(ours) && Files.exists(theirs));
    start("/usr/bin/python3", script, transport, theirs.toString());
    return "transport: '%s', serialPort: '%s', baudRate: 115200".formatted(transport, ours);
  }

  private void start(String... command) throws IOException {
    processes.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
  }
}
