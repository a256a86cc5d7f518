package io.millrace.mqtt;

import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Secret;
import io.millrace.mqtt.client.Broker;
import io.millrace.nodes.credential.TrustedCertificates;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/** Where an MQTT broker is, and who Millrace is to it. */
public record MqttConfig(
    @Doc(HOST) String host,
    @Doc(PORT) @Min(1) @Max(65535) @Nullable Integer port,
    @Doc(USERNAME) @Nullable String username,
    @Doc(PASSWORD) @Nullable Secret password,
    @Doc(TLS) @Default("false") boolean tls,
    @Doc(TRUSTED) @Nullable TrustedCertificates trustedCertificates,
    @Doc(CERTIFICATE) @Nullable TrustedCertificates clientCertificate,
    @Doc(KEY) @Nullable Secret clientKey,
    @Doc(
            "What this connection's client ids start with: `millrace-` and its id unless given. Servers that share a broker need different ones.")
        @Nullable String clientId,
    @Doc(KEEP_ALIVE) @Default("30") @Min(1) @Max(65535) int keepAliveSeconds,
    @Doc(TIMEOUT) @Default("10000") @Min(10) @Max(600_000) int timeoutMs)
    implements Broker {}
