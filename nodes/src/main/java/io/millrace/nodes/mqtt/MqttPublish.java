package io.millrace.nodes.mqtt;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "mqtt.publish",
    title = "MQTT Publish",
    group = "Devices",
    effect = Effect.REPEATABLE_WRITE)
@Doc("Publishes a message through a writable MQTT connection.")
@Example(
    title = "The input as JSON",
    config =
        """
        {"connectionId": "broker", "functionId": "send",
         "params": {"topic": "plant/line1/count", "payload": "{{ $input }}"}}""",
    input =
        """
        {"good": 412}""")
public final class MqttPublish extends FunctionNode {}
