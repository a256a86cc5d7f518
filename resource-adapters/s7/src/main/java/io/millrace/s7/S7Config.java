package io.millrace.s7;

import com.sourceforge.snap7.moka7.S7;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;

/** Where an S7 CPU is. */
public record S7Config(
    @Doc("The name or address of the PLC.") @NotBlank String host,
    @Doc("Its TCP port.") @Default("102") @Min(1) @Max(65535) int port,
    @Doc("The CPU's rack.") @Default("0") @Min(0) @Max(7) int rack,
    @Doc("The CPU's slot: usually 1 for an S7-1200 or S7-1500, and 2 for an S7-300.")
        @Default("1")
        @Min(0)
        @Max(31)
        int slot,
    @Doc("Which of the CPU's connection resources a link takes.") @Default("pg") @Advanced
        Resource resource,
    @Doc("How long to wait for the link, and for each reply.")
        @Default("2000")
        @Min(10)
        @Max(600_000)
        @Advanced
        int timeoutMs,
    @Doc("How many links the PLC may have at once.") @Default("1") @Min(1) @Max(8) @Advanced
        int maxLinks) {

  /** A programming device, an operator panel, or S7 basic communication. */
  public enum Resource {
    PG(S7.PG),
    OP(S7.OP),
    BASIC(S7.S7_BASIC);

    private final int code;

    Resource(int code) {
      this.code = code;
    }
  }

  short remoteTsap() {
    return (short) (resource.code << 8 | rack << 5 | slot);
  }
}
