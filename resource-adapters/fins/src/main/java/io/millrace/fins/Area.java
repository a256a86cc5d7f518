package io.millrace.fins;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The memory areas, with their codes for words and for bits on a CS and on a CV. */
enum Area {
  @JsonProperty("CIO")
  CIO(0xB0, 0x30, 0x80, 0x00),
  @JsonProperty("WR")
  WR(0xB1, 0x31, Area.NONE, Area.NONE),
  @JsonProperty("HR")
  HR(0xB2, 0x32, Area.NONE, Area.NONE),
  @JsonProperty("AR")
  AR(0xB3, 0x33, 0x80, 0x00),
  @JsonProperty("DM")
  DM(0x82, 0x02, 0x82, Area.NONE),
  @JsonProperty("EM")
  EM(0xA0, 0x20, 0x90, Area.NONE),
  @JsonProperty("TIM_CT_PV")
  TIM_CT_PV(0x89, Area.NONE, 0x81, Area.NONE),
  @JsonProperty("TIM_CT_FLAG")
  TIM_CT_FLAG(Area.NONE, 0x09, Area.NONE, 0x01),
  @JsonProperty("TASK_STATUS")
  TASK_STATUS(0x46, Area.NONE, Area.NONE, Area.NONE);

  static final int NONE = -1;

  private final int words;
  private final int bits;
  private final int cvWords;
  private final int cvBits;

  Area(int words, int bits, int cvWords, int cvBits) {
    this.words = words;
    this.bits = bits;
    this.cvWords = cvWords;
    this.cvBits = cvBits;
  }

  int code(FinsConfig.Series series, boolean ofBits) {
    if (series == FinsConfig.Series.CV) {
      return ofBits ? cvBits : cvWords;
    }
    return ofBits ? bits : words;
  }

  boolean canBeForced() {
    return this == CIO || this == WR || this == HR;
  }
}
