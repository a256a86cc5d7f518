package io.millrace.launcher.payara;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandFilesTest {
  @Test
  void ordersByPhaseAndNameAndEnablesTheApplicationLast(@TempDir Path config) throws IOException {
    Path before = Files.createDirectory(config.resolve("2-before-deployment"));
    Files.writeString(before.resolve("20-b.asadmin"), "second");
    Files.writeString(
        before.resolve("10-a.asadmin"), "\uFEFF# Saved on Windows\r\n\r\n first \r\n");
    Files.writeString(before.resolve("10-a.asadmin~"), "an editor's backup");
    Path after = Files.createDirectory(config.resolve("3-after-deployment"));
    Files.writeString(after.resolve("10-pool.asadmin"), "pool --raname millrace#modbus\n");

    assertThat(CommandFiles.read(config).deploying("a.ear"))
        .containsExactly(
            "first",
            "second",
            "deploy --name millrace --enabled=false --upload=false a.ear",
            "pool --raname millrace#modbus",
            "enable millrace");
  }

  @Test
  void leavesOutThePoolOfAnAdapterThatWasNotBuilt(@TempDir Path folder) throws IOException {
    Path ear = folder.resolve("a.ear");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(ear))) {
      zip.putNextEntry(new ZipEntry("modbus.rar"));
    }
    List<String> commands =
        List.of(
            "pool --raname millrace#s7 millrace-s7",
            "resource --poolname millrace-s7 eis/millrace/s7",
            "pool --raname millrace#modbus millrace-modbus",
            "resource --poolname millrace-modbus eis/millrace/modbus");

    assertThat(
            new CommandFiles(List.of(), List.of(), commands).forAdaptersIn(ear).afterDeployment())
        .isEqualTo(commands.subList(2, 4));
  }
}
