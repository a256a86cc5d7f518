package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.openscada.opc.dcom.da.OPCSERVERSTATUS;

/** The OPC DA connection type. */
@ConnectionType(id = "opcda", title = "OPC DA", resident = true)
@Doc("An OPC DA 2 server on Windows, over DCOM.")
public final class OpcDa implements Protocol<DaConfig, DaLink> {
  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(ReadItems.class, WriteItem.class, BrowseItems.class, WatchItems.class);
  }

  @Override
  public Endpoint endpoint(DaConfig config) {
    return Endpoint.of(config.host(), config.port(), 1);
  }

  @Override
  public DaLink open(DaConfig config, LinkContext context) throws IOException {
    return new DaLink(config, context);
  }

  @Override
  public JsonNode probe(DaLink link, Call<DaConfig> call) throws IOException {
    OPCSERVERSTATUS status = link.ask(() -> link.server().getStatus());
    return Json.object()
        .put("vendor", status.getVendorInfo())
        .put("state", String.valueOf(status.getServerState()));
  }

  @Override
  public Optional<PointNotation> points() {
    return Optional.of(
        row ->
            new PointNotation.Point(
                "opcda.read",
                Json.object().set("itemIds", Json.array().add(row.address())),
                "item " + row.address()));
  }
}
