package io.millrace.fins;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import org.jspecify.annotations.Nullable;

/** The parameters that say where something is, and their rules. */
interface Located {
  String AREA = "The memory area.";
  String ADDRESS = "The first word. Among timers and counters, counter 0 is 32768.";
  String BIT_OFFSET = "For a bit: which one of the word.";
  String EM_BANK = "For EM: the bank.";
  String DATA_TYPE = "What the memory holds.";

  Area memoryArea();

  int address();

  DataType dataType();

  @Nullable Integer bitOffset();

  @Nullable Integer emBank();

  default Place place() {
    boolean ofBits = dataType() == DataType.BIT;
    int index =
        address() * Place.itemsPerAddress(memoryArea(), ofBits)
            + requireNonNullElse(bitOffset(), 0);
    return new Place(memoryArea(), requireNonNullElse(emBank(), 0), ofBits, index);
  }

  /** A 0 counts as absent where a field does not apply, since forms send one. */
  default void checkPlace(Problems problems) {
    Area area = memoryArea();
    boolean ofBits = dataType() == DataType.BIT;
    if (area.code(FinsConfig.Series.CS, ofBits) == Area.NONE) {
      problems.add("memoryArea", area + (ofBits ? " holds words only" : " holds bits only"));
    } else if (area == Area.TASK_STATUS && dataType() != DataType.WORD) {
      problems.add("dataType", "must be Word for TASK_STATUS");
    }
    if (Place.itemsPerAddress(area, ofBits) == 1 && requireNonNullElse(bitOffset(), 0) != 0) {
      problems.add("bitOffset", "applies only to a Bit within a word");
    }
    if (area == Area.EM && emBank() == null) {
      problems.add("emBank", "is required for EM");
    } else if (area != Area.EM && requireNonNullElse(emBank(), 0) != 0) {
      problems.add("emBank", "applies to EM only");
    }
  }

  default void checkWritablePlace(Problems problems) {
    if (!place().isReadOnly()) {
      checkPlace(problems);
    } else if (memoryArea() == Area.AR) {
      problems.add("address", "AR 0 to 447 is read-only");
    } else {
      problems.add("memoryArea", memoryArea() + " is read-only");
    }
  }

  /** The start of a function's output. */
  default ObjectNode location() {
    return Json.object().put("memoryArea", memoryArea().name()).put("address", address());
  }
}
