package io.millrace.fins;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;

/**
 * Where a run of words or of bits starts.
 *
 * @param index counts words or bits from the start of the area
 */
record Place(Area area, int bank, boolean ofBits, int index) {
  /** Counters follow the timers at this address. */
  static final int FIRST_COUNTER = 0x8000;

  private static final int WORDS = 0x10000;
  private static final int FIRST_WRITABLE_AR = 448;

  // A CV keeps several areas under one code.
  private static final int CV_FIRST_COUNTER = 0x0800;
  private static final int CV_CIO_WORDS = 2556;
  private static final int CV_FIRST_AR = 0x0B00;
  private static final int CV_AR_WORDS = 512;
  private static final int CV_BANKS = 8;

  int bytesEach() {
    return ofBits ? 1 : 2;
  }

  /** Each completion flag has an address of its own. */
  static int itemsPerAddress(Area area, boolean ofBits) {
    return ofBits && area != Area.TIM_CT_FLAG ? 16 : 1;
  }

  Place at(int otherIndex) {
    return new Place(area, bank, ofBits, otherIndex);
  }

  boolean hasRoomFor(int items) {
    return at(index + items - 1).word() < WORDS;
  }

  boolean isReadOnly() {
    return area == Area.TIM_CT_FLAG
        || area == Area.TASK_STATUS
        || (area == Area.AR && word() < FIRST_WRITABLE_AR);
  }

  /** The four bytes that name it in a command. */
  int address(FinsConfig.Series series) {
    int code = area.code(series, ofBits);
    int word = series == FinsConfig.Series.CV ? wordOnCv() : word();
    if (code == Area.NONE || word == Area.NONE) {
      throw new NodeFailure(ErrorCode.CONFIG_ERROR, "the CV series has no " + describe(1))
          .certain();
    }
    return (code + bank) << 24 | word << 8 | bit();
  }

  /** As "DM 100 to 101", "EM2 7" or "CIO 50.03". */
  String describe(int items) {
    String first = area.name() + (area == Area.EM ? bank + " " : " ") + number();
    return items == 1 ? first : first + " to " + at(index + items - 1).number();
  }

  private int wordOnCv() {
    int word = word();
    return switch (area) {
      case CIO -> word < CV_CIO_WORDS ? word : Area.NONE;
      case AR -> word < CV_AR_WORDS ? CV_FIRST_AR + word : Area.NONE;
      case EM -> bank < CV_BANKS ? word : Area.NONE;
      case TIM_CT_PV, TIM_CT_FLAG ->
          word % FIRST_COUNTER < CV_FIRST_COUNTER
              ? word / FIRST_COUNTER * CV_FIRST_COUNTER + word % FIRST_COUNTER
              : Area.NONE;
      default -> word;
    };
  }

  private String number() {
    return itemsPerAddress(area, ofBits) == 1
        ? String.valueOf(word())
        : "%d.%02d".formatted(word(), bit());
  }

  private int word() {
    return index / itemsPerAddress(area, ofBits);
  }

  private int bit() {
    return index % itemsPerAddress(area, ofBits);
  }
}
