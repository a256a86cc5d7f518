package io.millrace.modbus;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.JointRead;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Operation;
import io.millrace.connector.Protocol;
import io.millrace.connector.points.PointNotation;
import io.millrace.core.config.Doc;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The Modbus connection type. */
@ConnectionType(id = "modbus", title = "Modbus")
@Doc("A Modbus device or gateway, over TCP or a serial line.")
public final class Modbus implements Protocol<ModbusConfig, ModbusLink> {
  private final LateReplies lateReplies = new LateReplies();

  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(
        ReadBits.Coils.class,
        ReadBits.DiscreteInputs.class,
        ReadRegisters.Holding.class,
        ReadRegisters.Input.class,
        ReadFifoQueue.class,
        WriteCoil.class,
        WriteRegister.class,
        WriteCoils.class,
        WriteRegisters.class,
        WriteMaskedRegister.class,
        ReadWriteRegisters.class);
  }

  @Override
  public Endpoint endpoint(ModbusConfig config) {
    return config.endpoint();
  }

  /** Unit and timeout are each call's own, so the units behind a gateway share its link. */
  @Override
  public Object linkSettings(ModbusConfig config) {
    return config.transport().isSerial()
        ? List.of(
            config.transport(),
            config.baudRate(),
            config.dataBits(),
            config.parity(),
            config.stopBits(),
            config.echo())
        : config.transport();
  }

  @Override
  public ModbusLink open(ModbusConfig config, LinkContext context) throws IOException {
    return new ModbusLink(config, lateReplies);
  }

  /** Modbus has no request that every device supports, but a refusal proves as much as a value. */
  @Override
  public JsonNode probe(ModbusLink link, Call<ModbusConfig> call) throws IOException {
    ObjectNode found = Json.object().put("unitId", call.config().unitId());
    try {
      new Unit(link, call, call.config().unitId()).read(Table.HOLDING_REGISTERS, 0, 1);
      return found;
    } catch (NodeFailure failure) {
      if (failure.code() != ErrorCode.DEVICE_ERROR) {
        throw failure;
      }
      return found.put("note", failure.getMessage());
    }
  }

  @Override
  public List<JointRead<ModbusConfig, ModbusLink>> join(
      ModbusConfig config, List<Operation<ModbusConfig, ModbusLink>> reads) {
    return JoinedRanges.among(config, reads);
  }

  @Override
  public Optional<PointNotation> points() {
    return Optional.of(new ModbusPoints());
  }
}
