package io.millrace.mqtt;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.ConnectionType;
import io.millrace.connector.Endpoint;
import io.millrace.connector.LinkContext;
import io.millrace.connector.Protocol;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;

@ConnectionType(id = "mqtt", title = "MQTT", resident = true)
@Doc("An MQTT broker, to publish to and to start runs from.")
public final class Mqtt implements Protocol<MqttConfig, MqttLink> {
  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(Publish.class);
  }

  @Override
  public Endpoint endpoint(MqttConfig config) {
    return config.endpoint();
  }

  @Override
  public MqttLink open(MqttConfig config, LinkContext context) throws IOException {
    return new MqttLink(config, config.clientIdOr("millrace-" + context.connectionId()));
  }

  @Override
  public JsonNode probe(MqttLink link, Call<MqttConfig> call) throws IOException {
    link.publisher().confirm();
    return Json.object().put("subscriptions", link.subscriptions());
  }
}
