package io.millrace.opcua;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.connector.Call;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Protocol;
import io.millrace.connector.points.PointNotation;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;

/** The OPC UA connection type. */
@ConnectionType(id = "opcua", title = "OPC UA", resident = true)
@Doc("An OPC UA server, over its binary protocol on TCP.")
public final class OpcUa implements Protocol<UaConfig, UaLink> {
  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(ReadNodes.class, WriteNode.class, BrowseNodes.class, WatchNodes.class);
  }

  @Override
  public Endpoint endpoint(UaConfig config) {
    return Endpoint.of(config.host(), config.port(), 1);
  }

  @Override
  public UaLink open(UaConfig config, LinkContext context) throws IOException {
    return UaLink.open(config, context);
  }

  @Override
  public void stop() {
    Stack.releaseSharedResources();
  }

  @Override
  public JsonNode probe(UaLink link, Call<UaConfig> call) throws IOException {
    List<DataValue> found =
        link.read(
            List.of(
                NodeIds.Server_ServerStatus_BuildInfo_ProductName, NodeIds.Server_NamespaceArray));
    return Json.object()
        .<ObjectNode>set("product", Variants.toJson(found.get(0).getValue().getValue()))
        .set("namespaces", Variants.toJson(found.get(1).getValue().getValue()));
  }

  @Override
  public Optional<PointNotation> points() {
    return Optional.of(
        row -> {
          String nodeId = NodeIdText.parse(row.address()).toParseableString();
          return new PointNotation.Point(
              "opcua.read",
              Json.object().set("nodeIds", Json.array().add(nodeId)),
              "node " + nodeId);
        });
  }
}
