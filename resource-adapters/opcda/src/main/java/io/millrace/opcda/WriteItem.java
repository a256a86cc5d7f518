package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.connector.items.ItemType;
import io.millrace.connector.items.ItemWrite;
import io.millrace.connector.items.WritableItem;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openscada.opc.dcom.da.OPCDATASOURCE;
import org.openscada.opc.dcom.da.WriteRequest;

@FunctionType(
    id = "opcda.write",
    title = "Write",
    node = "opcda.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Writes one value to one item.")
record WriteItem(
    @Doc("Such as `Channel1.Device1.Setpoint`.") @NotBlank String itemId,
    @Doc("The value to write.") @Nullable JsonNode value,
    @Doc(DATA_TYPE) @Nullable ItemType dataType,
    @Doc(MIN) @Nullable BigDecimal min,
    @Doc(MAX) @Nullable BigDecimal max,
    @Doc(READ_BACK) @Default("false") boolean readBack)
    implements Operation<DaConfig, DaLink>, ItemWrite {

  @Override
  public void check(Problems problems) {
    if (dataType != null && !Variants.canWrite(dataType)) {
      problems.add("dataType", "cannot be written over OPC DA; a server may convert a string");
    } else if (value != null && value.isArray()) {
      problems.add("value", "must be a single value, not a list");
    } else {
      ItemWrite.super.check(problems);
    }
  }

  @Override
  public JsonNode run(DaLink link, Call<DaConfig> call) throws IOException {
    Group group = link.onDemand();
    Group.Item item = group.add(List.of(itemId)).get(0);
    if (!item.isKnown()) {
      throw Results.failure(itemId, item.result());
    }
    try {
      // Held throughout, so that an announced write does not wait behind other calls.
      synchronized (link) {
        return write(new Member(group, item), Json.object().put("itemId", itemId), call);
      }
    } finally {
      group.remove(List.of(item));
    }
  }

  private record Member(Group group, Group.Item item) implements WritableItem {
    @Override
    public ItemType type() {
      String fault =
          "the type of item '%s' cannot be written; set a dataType that the server converts";
      return Variants.typeOf(item.variantType())
          .orElseThrow(
              () -> new NodeFailure(ErrorCode.CONFIG_ERROR, fault.formatted(item.id())).certain());
    }

    @Override
    public void write(ItemType type, JsonNode value) throws IOException {
      WriteRequest request = new WriteRequest(item.handle(), Variants.of(type, value));
      int result = group.link().ask(() -> group.io().write(request)).get(0).getErrorCode();
      if (result != 0) {
        throw Results.failure(item.id(), result);
      }
    }

    @Override
    public JsonNode read() throws IOException {
      return group.read(List.of(item), OPCDATASOURCE.OPC_DS_DEVICE).get(0).path("value");
    }
  }
}
