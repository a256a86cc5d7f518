package io.millrace.core.journal;

import com.fasterxml.jackson.annotation.JsonFormat;

/**
 * Where a node's input stands in the journal, so that no payload is stored twice.
 *
 * @param entry the position of an earlier {@link Step}
 * @param part which of that step's items it is, or {@link #OUTPUT} or {@link #INPUT}
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Source(int entry, int part) {
  public static final int OUTPUT = -1;
  public static final int INPUT = -2;
}
