package io.millrace.ejb.http;

import io.millrace.core.expression.Scope;
import io.millrace.nodes.credential.TrustedCertificates;
import io.millrace.nodes.http.AddressPolicy;
import io.millrace.nodes.http.HttpCall;
import io.millrace.nodes.http.HttpReply;
import io.millrace.nodes.http.OutgoingHttp;
import io.millrace.nodes.http.PooledHttp;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The application's one HTTP client, which ends with the application. */
@ApplicationScoped
public class ServerHttp implements OutgoingHttp {
  private static final String DENIED = "millrace.http.denied";
  private static final String CERTIFICATES = "millrace.http.certificates";

  @Inject
  @ConfigProperty(name = DENIED)
  private Optional<String> denied;

  @Inject
  @ConfigProperty(name = CERTIFICATES)
  private Optional<String> certificateFile;

  @Inject
  @ConfigProperty(name = "millrace.limits.response.bytes", defaultValue = "16777216")
  private int maxResponseBytes;

  private PooledHttp client;

  @PostConstruct
  void open() {
    client = new PooledHttp(policy(), trusted().tlsContext(), maxResponseBytes);
  }

  @PreDestroy
  void close() {
    client.close();
  }

  @Override
  public int maxResponseBytes() {
    return maxResponseBytes;
  }

  @Override
  public HttpReply send(HttpCall call, Duration timeout, Scope scope, Runnable beforeSending) {
    return client.send(call, timeout, scope, beforeSending);
  }

  private AddressPolicy policy() {
    try {
      return new AddressPolicy(List.of(denied.orElse("").split(",")));
    } catch (IllegalArgumentException wrong) {
      throw new IllegalStateException(DENIED + ": " + wrong.getMessage(), wrong);
    }
  }

  private TrustedCertificates trusted() {
    try {
      return certificateFile.isEmpty()
          ? TrustedCertificates.NONE
          : TrustedCertificates.parse(Files.readAllBytes(Path.of(certificateFile.get())));
    } catch (IOException | IllegalArgumentException wrong) {
      throw new IllegalStateException(
          "%s: %s is not a readable file of PEM certificates"
              .formatted(CERTIFICATES, certificateFile.orElse("")),
          wrong);
    }
  }
}
