package io.millrace.nodes.mqtt;

import io.millrace.core.config.Doc;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.NodeType;
import io.millrace.nodes.connection.FunctionNode;

@NodeType(
    id = "sparkplugb.publish",
    title = "Sparkplug B Publish",
    group = "Devices",
    effect = Effect.REPEATABLE_WRITE)
@Doc(
    "Publishes a device's metrics as a Sparkplug B edge node. The connection sees to births, deaths and sequence numbers.")
@Example(
    title = "Two metrics of a press",
    config =
        """
        {"connectionId": "scada", "functionId": "data",
         "params": {"deviceId": "press1", "metrics": {"temp": "{{ tempC }}", "running": true}}}""",
    input =
        """
        {"tempC": 20.5}""")
public final class SparkplugPublish extends FunctionNode {}
