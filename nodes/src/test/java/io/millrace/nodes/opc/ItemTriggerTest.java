package io.millrace.nodes.opc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemTriggerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"functionId": "f"} | connectionId | PROTOCOL connection is required
          {"connectionId": " ", "functionId": "f"} | connectionId | PROTOCOL connection is required
          {"connectionId": null, "functionId": "f"} | connectionId | PROTOCOL connection is required
          {"connectionId": "c"} | functionId | Subscribe function is required
          {"connectionId": "c", "functionId": ""} | functionId | Subscribe function is required
          {"connectionId": "c", "functionId": "f", "enabled": "maybe"} | enabled | Enabled must be a boolean value
          {"connectionId": "c", "functionId": "f", "enabled": 2} | enabled | Enabled must be a boolean value
          {"connectionId": "c", "functionId": "f", "enabled": []} | enabled | Enabled must be a boolean value
          {"connectionId": "c", "functionId": "f", "settings": {"onError": "shrug"}} | settings.onError | onError must be a valid error handling option: stopPipeline, continueExecution, errorOutput or retryNode
          """)
  void namesTheOneThingThatIsWrong(String config, String field, String message) {
    Map.of("OPC DA", NodeKit.of(new OpcDaTrigger()), "OPC UA", NodeKit.of(new OpcUaTrigger()))
        .forEach(
            (protocol, kit) ->
                assertThat(kit.config(Json.parse(config)).flow().problems())
                    .extracting("field", "message")
                    .containsExactly(tuple(field, message.replace("PROTOCOL", protocol))));
  }
}
