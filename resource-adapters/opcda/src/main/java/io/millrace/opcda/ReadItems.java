package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Doc;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.util.List;
import org.openscada.opc.dcom.da.OPCDATASOURCE;

@FunctionType(id = "opcda.read", title = "Read", node = "opcda.read", inputs = "itemIds")
@Doc(
    "Reads items from the device. Each has a quality of its own; the read fails if all are refused.")
record ReadItems(
    @Doc("Such as `Channel1.Device1.Temperature`.") @Size(min = 1, max = 500) List<String> itemIds)
    implements Operation<DaConfig, DaLink> {

  @Override
  public JsonNode run(DaLink link, Call<DaConfig> call) throws IOException {
    Group group = link.onDemand();
    List<Group.Item> items = group.add(itemIds);
    List<ObjectNode> values = group.read(items, OPCDATASOURCE.OPC_DS_DEVICE);
    group.remove(items);
    if (values.stream().allMatch(entry -> entry.has("error"))) {
      throw new NodeFailure(
          ErrorCode.DEVICE_ERROR,
          "item '%s': %s".formatted(itemIds.get(0), values.get(0).path("error").asText()));
    }
    return Json.object().set("values", Json.array().addAll(values));
  }
}
