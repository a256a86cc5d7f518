package io.millrace.s7;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.JointRead;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Operation;
import io.millrace.connector.Protocol;
import io.millrace.connector.points.PointNotation;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The S7 connection type. */
@ConnectionType(id = "s7", title = "Siemens S7")
@Doc("An S7-300, S7-400, S7-1200 or S7-1500, over ISO on TCP.")
public final class Siemens implements Protocol<S7Config, S7Link> {
  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(
        PointRead.OfBlock.class, PointRead.OfMemory.class, WriteBlock.class, WriteMemory.class);
  }

  @Override
  public Endpoint endpoint(S7Config config) {
    return Endpoint.of(config.host(), config.port(), config.maxLinks());
  }

  @Override
  public S7Link open(S7Config config, LinkContext context) throws IOException {
    return new S7Link(config);
  }

  /** A CPU that forbids PUT/GET still accepts a link, so only a read proves anything. */
  @Override
  public JsonNode probe(S7Link link, Call<S7Config> call) throws IOException {
    link.read(new Region(Area.M, 0), 0, 1);
    return Json.object().put("pduSize", link.pduSize());
  }

  @Override
  public List<JointRead<S7Config, S7Link>> join(
      S7Config config, List<Operation<S7Config, S7Link>> reads) {
    return SharedRead.among(reads);
  }

  @Override
  public Optional<PointNotation> points() {
    return Optional.of(new S7Points());
  }
}
