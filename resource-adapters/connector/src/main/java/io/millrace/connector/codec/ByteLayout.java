package io.millrace.connector.codec;

/** How a device orders the 16-bit words of a value, and the bytes of each word. */
public record ByteLayout(boolean lowWordFirst, boolean lowByteFirst) {
  public static final ByteLayout LOW_WORD_FIRST = new ByteLayout(true, false);

  /** Turns one value from the device's order into big-endian, or back. Its size must be even. */
  public byte[] reorder(byte[] bytes, int offset, int size) {
    byte[] value = new byte[size];
    for (int index = 0; index < size; index++) {
      int word = lowWordFirst ? size - 2 - (index & ~1) : index & ~1;
      value[index] = bytes[offset + word + ((index & 1) ^ (lowByteFirst ? 1 : 0))];
    }
    return value;
  }
}
