package io.millrace.fins;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.connector.codec.ReadBack;
import io.millrace.connector.run.Envelope;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "omron.bit.control",
    title = "Bit control",
    node = "omron.bitControl",
    access = Access.MACHINE_WRITE,
    inputs = "action")
@Doc("Sets, resets or toggles one bit, and leaves the others of its word alone.")
record BitControl(
    @Doc(Located.AREA) Area memoryArea,
    @Doc("The bit's word.") @Min(0) @Max(65535) int address,
    @Doc("Which bit of the word.") @Min(0) @Max(15) Integer bitOffset,
    @Doc("Toggle reads the bit first, and so can miss a change in between. Release ends forcing.")
        @Nullable Action action,
    @Doc(Located.EM_BANK) @Min(0) @Max(12) @Advanced @Nullable Integer emBank,
    @Doc("Holds the bit against the PLC's program until a Release. For CIO, WR and HR.")
        @Default("false")
        boolean force,
    @Doc(ReadBack.DOC) @Default("false") boolean readBack)
    implements Operation<FinsConfig, FinsLink>, Located, Checked {

  enum Action {
    @JsonProperty("Set")
    SET,
    @JsonProperty("Reset")
    RESET,
    @JsonProperty("Toggle")
    TOGGLE,
    @JsonProperty("Release")
    RELEASE
  }

  @Override
  public DataType dataType() {
    return DataType.BIT;
  }

  @Override
  public void check(Problems problems) {
    checkWritablePlace(problems);
    if ((force || action == Action.RELEASE) && !memoryArea.canBeForced()) {
      problems.add(
          force ? "force" : "action", "only bits of CIO, WR and HR can be forced and released");
    }
    if (action == null) {
      problems.add("action", "is required");
    }
  }

  @Override
  public JsonNode run(FinsLink link, Call<FinsConfig> call) throws IOException {
    Plc plc = new Plc(link, call);
    ObjectNode output =
        location()
            .put("bitOffset", bitOffset)
            .put("action", ConfigBinder.nameOf(requireNonNull(action)));
    if (action == Action.RELEASE) {
      plc.send(Command.release(plc.addressOf(place())), place().describe(1), output);
    } else {
      boolean on = action == Action.TOGGLE ? plc.read(place(), 1)[0] == 0 : action == Action.SET;
      set(plc, on, output.deepCopy().put("value", on).put("force", force));
    }
    return output.put("timestamp", Envelope.timestamp(Instant.now()));
  }

  private void set(Plc plc, boolean on, ObjectNode record) throws IOException {
    byte[] bit = {(byte) (on ? 1 : 0)};
    if (force) {
      plc.send(Command.force(plc.addressOf(place()), on), place().describe(1), record);
    } else {
      plc.write(place(), bit, record);
    }
    if (readBack) {
      plc.verify(place(), bit);
    }
  }
}
