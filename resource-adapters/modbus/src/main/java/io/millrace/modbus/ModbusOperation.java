package io.millrace.modbus;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.Operation;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A function of one unit. */
interface ModbusOperation extends Operation<ModbusConfig, ModbusLink> {
  @Nullable Integer unitId();

  JsonNode run(Unit unit) throws IOException;

  default int unitOn(ModbusConfig config) {
    return requireNonNullElse(unitId(), config.unitId());
  }

  @Override
  default String unit(ModbusConfig config) {
    return String.valueOf(unitOn(config));
  }

  @Override
  default JsonNode run(ModbusLink link, Call<ModbusConfig> call) throws IOException {
    return run(new Unit(link, call, unitOn(call.config())));
  }
}
