package io.millrace.fins;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** Where an Omron PLC is, and the FINS addresses of both ends. */
public record FinsConfig(
    @Doc("The name or address of the PLC or gateway.") @NotBlank String host,
    @Doc("Its UDP port.") @Default("9600") @Min(1) @Max(65535) int port,
    @Doc("How long to wait for each reply.") @Default("2000") @Min(10) @Max(600_000) @Advanced
        int timeoutMs,
    @Doc("`cs` also serves the CJ, CP, NJ and NX. `cv` has other area codes.") @Default("cs")
        Series series,
    @Doc("The PLC's network; 0 is the local one.") @Default("0") @Min(0) @Max(127) @Advanced
        int destinationNetwork,
    @Doc("The PLC's node. Without it, the last number of its IP address.") @Min(0) @Max(254)
        @Nullable Integer destinationNode,
    @Doc("The unit to ask; 0 is the CPU.") @Default("0") @Min(0) @Max(255) @Advanced
        int destinationUnit,
    @Doc("This server's network.") @Default("0") @Min(0) @Max(127) @Advanced int sourceNetwork,
    @Doc("This server's node. Without it, the last number of its IP address.") @Min(0) @Max(254)
        @Nullable Integer sourceNode,
    @Doc("This server's unit.") @Default("0") @Min(0) @Max(255) @Advanced int sourceUnit,
    @Doc("The UDP port to send from, for a PLC that answers to a fixed one. 0 takes any.")
        @Default("0")
        @Min(0)
        @Max(65535)
        @Advanced
        int localPort) {

  /** Which table of area codes the PLC has. */
  public enum Series {
    CS,
    CV
  }
}
