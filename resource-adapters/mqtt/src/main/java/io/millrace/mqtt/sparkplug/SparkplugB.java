package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Protocol;
import io.millrace.core.config.Doc;
import io.millrace.mqtt.client.BrokerClient;
import java.io.IOException;
import java.util.List;

@ConnectionType(id = "sparkplugb", title = "Sparkplug B", adapter = "mqtt", resident = true)
@Doc("A Sparkplug B edge node on an MQTT broker.")
public final class SparkplugB implements Protocol<SparkplugConfig, EdgeNode> {
  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(DeviceData.class);
  }

  @Override
  public Endpoint endpoint(SparkplugConfig config) {
    return config.endpoint();
  }

  @Override
  public EdgeNode open(SparkplugConfig config, LinkContext context) {
    return new EdgeNode(config, context);
  }

  /** Signs in as a client of its own, since a test must not announce the edge node. */
  @Override
  public JsonNode probe(EdgeNode node, Call<SparkplugConfig> call) throws IOException {
    new BrokerClient(call.config(), BrokerClient.passingId(call.config().edgeClientId()))
        .connect()
        .close();
    return node.status();
  }
}
