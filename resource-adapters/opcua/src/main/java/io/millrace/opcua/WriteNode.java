package io.millrace.opcua;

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
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

@FunctionType(
    id = "opcua.write",
    title = "Write",
    node = "opcua.write",
    access = Access.MACHINE_WRITE,
    inputs = "value")
@Doc("Writes the value of one node.")
record WriteNode(
    @Doc("Such as `ns=2;s=Oven.Setpoint`.") String nodeId,
    @Doc("The value to write, or a list for a whole array.") @Nullable JsonNode value,
    @Doc(DATA_TYPE) @Nullable ItemType dataType,
    @Doc(MIN) @Nullable BigDecimal min,
    @Doc(MAX) @Nullable BigDecimal max,
    @Doc(READ_BACK) @Default("false") boolean readBack)
    implements Operation<UaConfig, UaLink>, ItemWrite {

  @Override
  public void check(Problems problems) {
    NodeIdText.check(problems, "nodeId", List.of(nodeId));
    ItemWrite.super.check(problems);
  }

  @Override
  public JsonNode run(UaLink link, Call<UaConfig> call) throws IOException {
    return write(new Variable(link, link.resolve(nodeId)), Json.object().put("node", nodeId), call);
  }

  private record Variable(UaLink link, NodeId id) implements WritableItem {
    @Override
    public ItemType type() throws IOException {
      String fault =
          "the type of %s is not one that can be written, or cannot be told from its value; set dataType";
      return Variants.typeOf(current())
          .orElseThrow(
              () ->
                  new NodeFailure(ErrorCode.CONFIG_ERROR, fault.formatted(id.toParseableString()))
                      .certain());
    }

    @Override
    public void write(ItemType type, JsonNode value) throws IOException {
      // Many controllers refuse a write that carries a time.
      List<DataValue> bare = List.of(DataValue.valueOnly(Variants.of(type, value)));
      StatusCode status =
          UaLink.results(link.ask(() -> link.client().writeValuesAsync(List.of(id), bare)), 1)
              .get(0);
      if (!status.isGood() || status.getValue() == StatusCodes.Good_Clamped) {
        throw Statuses.failure(
            "the write to %s ended with".formatted(id.toParseableString()), status);
      }
    }

    @Override
    public JsonNode read() throws IOException {
      return Variants.toJson(current());
    }

    private @Nullable Object current() throws IOException {
      DataValue found = link.read(List.of(id)).get(0);
      if (found.getStatusCode().isBad()) {
        throw Statuses.failure("cannot read " + id.toParseableString(), found.getStatusCode());
      }
      return found.getValue().getValue();
    }
  }
}
