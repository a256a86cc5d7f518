package io.millrace.fins;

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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The Omron connection type. */
@ConnectionType(id = "omron", title = "Omron FINS", adapter = "fins")
@Doc("An Omron CS, CJ, CP, NJ, NX or CV, over FINS on UDP.")
public final class Omron implements Protocol<FinsConfig, FinsLink> {
  /** They outlast a link, since with a fixed local port its late replies reach the next one. */
  private final Map<Endpoint, AtomicInteger> serviceIds = new ConcurrentHashMap<>();

  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(ReadPoints.class, WriteMemory.class, BitControl.class, ReadClock.class);
  }

  @Override
  public Endpoint endpoint(FinsConfig config) {
    return Endpoint.of(config.host(), config.port(), 1);
  }

  /** Routing and timeout are each call's own, so the PLCs behind a gateway share its link. */
  @Override
  public Object linkSettings(FinsConfig config) {
    return config.localPort();
  }

  @Override
  public FinsLink open(FinsConfig config, LinkContext context) throws IOException {
    return new FinsLink(
        config, serviceIds.computeIfAbsent(endpoint(config), first -> new AtomicInteger()));
  }

  /** Some CPUs have no clock, but all have DM. */
  @Override
  public JsonNode probe(FinsLink link, Call<FinsConfig> call) throws IOException {
    new Plc(link, call).read(new Place(Area.DM, 0, false, 0), 1);
    Route route = link.route(call.config());
    return Json.object()
        .put("destinationNode", route.destinationNode())
        .put("sourceNode", route.sourceNode());
  }

  @Override
  public Optional<PointNotation> points() {
    return Optional.of(new OmronPoints());
  }
}
