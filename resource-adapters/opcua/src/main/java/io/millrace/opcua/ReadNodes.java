package io.millrace.opcua;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

@FunctionType(id = "opcua.read", title = "Read", node = "opcua.read", inputs = "nodeIds")
@Doc("Reads the values of nodes. Each has a status of its own; the read fails if all are bad.")
record ReadNodes(
    @Doc("Such as `ns=2;s=Oven.Temperature`.") @Size(min = 1, max = 10_000) List<String> nodeIds)
    implements Operation<UaConfig, UaLink>, Checked {

  @Override
  public void check(Problems problems) {
    NodeIdText.check(problems, "nodeIds", nodeIds);
  }

  @Override
  public JsonNode run(UaLink link, Call<UaConfig> call) throws IOException {
    List<DataValue> found = link.read(nodeIds.stream().map(link::resolve).toList());
    if (found.stream().allMatch(value -> value.getStatusCode().isBad())) {
      throw Statuses.failure("cannot read " + nodeIds.get(0), found.get(0).getStatusCode());
    }
    ArrayNode values = Json.array();
    for (int index = 0; index < found.size(); index++) {
      values.add(Variants.entry(nodeIds.get(index), found.get(index)));
    }
    return Json.object().set("values", values);
  }
}
