package io.millrace.mqtt;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Secret;
import io.millrace.core.config.ShownWhen;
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
    @Doc(TRUSTED) @ShownWhen(field = "tls", is = "true")
        @Nullable TrustedCertificates trustedCertificates,
    @Doc(CERTIFICATE) @ShownWhen(field = "tls", is = "true")
        @Nullable TrustedCertificates clientCertificate,
    @Doc(KEY) @ShownWhen(field = "tls", is = "true") @Editor("multiline")
        @Nullable Secret clientKey,
    @Doc(
            "What this connection's client ids start with: `millrace-` and its id unless given. Servers that share a broker need different ones.")
        @Advanced
        @Nullable String clientId,
    @Doc(KEEP_ALIVE) @Default("30") @Min(1) @Max(65535) @Advanced int keepAliveSeconds,
    @Doc(TIMEOUT) @Default("10000") @Min(10) @Max(600_000) @Advanced int timeoutMs)
    implements Broker {}
