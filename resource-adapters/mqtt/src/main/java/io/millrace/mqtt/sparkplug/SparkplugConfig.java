package io.millrace.mqtt.sparkplug;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import io.millrace.core.config.ShownWhen;
import io.millrace.mqtt.client.Broker;
import io.millrace.nodes.credential.TrustedCertificates;
import io.millrace.nodes.mqtt.Topics;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A broker, and the edge node that Millrace is on it. */
public record SparkplugConfig(
    @Doc(HOST) String host,
    @Doc(PORT) @Min(1) @Max(65535) @Nullable Integer port,
    @Doc("The edge node's group.") String groupId,
    @Doc("The edge node's id, which no other in the group may have.") String edgeNodeId,
    @Doc("The host application that must be online before anything is published.")
        @Nullable String primaryHostId,
    @Doc("Whether messages are kept in the database while the broker or the primary host is away.")
        @Default("false")
        boolean storeAndForward,
    @Doc("How many messages may be kept. Further ones fail.")
        @Default("100000")
        @Min(1)
        @ShownWhen(field = "storeAndForward", is = "true")
        int maxStoredMessages,
    @Doc("How many mebibytes they may take together.")
        @Default("100")
        @Min(1)
        @ShownWhen(field = "storeAndForward", is = "true")
        int maxStoredMb,
    @Doc(USERNAME) @Nullable String username,
    @Doc(PASSWORD) @Nullable Secret password,
    @Doc(TLS) @Default("false") boolean tls,
    @Doc(TRUSTED) @ShownWhen(field = "tls", is = "true")
        @Nullable TrustedCertificates trustedCertificates,
    @Doc(CERTIFICATE) @ShownWhen(field = "tls", is = "true")
        @Nullable TrustedCertificates clientCertificate,
    @Doc(KEY) @ShownWhen(field = "tls", is = "true") @Editor("multiline")
        @Nullable Secret clientKey,
    @Doc("The MQTT client id. Unless given, it is made of the group and the edge node's id.")
        @Advanced
        @Nullable String clientId,
    @Doc(KEEP_ALIVE) @Default("30") @Min(1) @Max(65535) @Advanced int keepAliveSeconds,
    @Doc(TIMEOUT) @Default("10000") @Min(10) @Max(600_000) @Advanced int timeoutMs)
    implements Broker {
  static final String NAMESPACE = "spBv1.0";

  @Override
  public void check(Problems problems) {
    Broker.super.check(problems);
    Topics.checkLevel(groupId, problems.in("groupId"));
    Topics.checkLevel(edgeNodeId, problems.in("edgeNodeId"));
    primaryHost().ifPresent(id -> Topics.checkLevel(id, problems.in("primaryHostId")));
  }

  Optional<String> primaryHost() {
    return Optional.ofNullable(primaryHostId).filter(id -> !id.isEmpty());
  }

  String edgeClientId() {
    return clientIdOr("millrace:" + groupId + ":" + edgeNodeId);
  }

  String topic(String messageType) {
    return String.join("/", NAMESPACE, groupId, messageType, edgeNodeId);
  }

  String topic(String messageType, String deviceId) {
    return topic(messageType) + "/" + deviceId;
  }
}
