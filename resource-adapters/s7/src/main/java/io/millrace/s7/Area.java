package io.millrace.s7;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.sourceforge.snap7.moka7.S7;

/** The memory areas beside the data blocks. */
enum Area {
  @JsonProperty("M")
  M(S7.S7AreaMK),
  @JsonProperty("I")
  I(S7.S7AreaPE),
  @JsonProperty("Q")
  Q(S7.S7AreaPA);

  final int code;

  Area(int code) {
    this.code = code;
  }
}
