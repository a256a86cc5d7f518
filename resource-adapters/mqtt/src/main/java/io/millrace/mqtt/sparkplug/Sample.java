package io.millrace.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.json.Json;

/** The values of one publish, with its time in milliseconds since 1970. */
record Sample(String deviceId, long time, JsonNode metrics) {
  static Sample parse(String stored) {
    JsonNode json = Json.readStored(stored);
    return new Sample(
        json.path("deviceId").asText(), json.path("time").asLong(), json.path("metrics"));
  }

  String toStored() {
    return Json.write(
        Json.object().put("deviceId", deviceId).put("time", time).set("metrics", metrics));
  }
}
