package io.millrace.ejb.counts;

/** The widths of time at which executions are counted. Each is a multiple of the one before. */
enum Slot {
  SHORT(15),
  MEDIUM(15 * 60),
  LONG(6 * 60 * 60);

  private final int seconds;

  Slot(int seconds) {
    this.seconds = seconds;
  }

  int seconds() {
    return seconds;
  }

  long floor(long second) {
    return second - Math.floorMod(second, seconds);
  }

  long ceiling(long second) {
    return floor(second + seconds - 1);
  }
}
