package io.millrace.opcua;

import static java.util.Objects.requireNonNull;

import io.millrace.connector.codec.Values;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/** Where an OPC UA server is, and how a session with it is secured. */
public record UaConfig(
    @Doc("Such as `opc.tcp://10.0.0.5:4840`.") @NotBlank String endpointUrl,
    @Doc("The algorithms that secure the session. `none` neither signs nor encrypts.")
        @Default("basic256Sha256")
        Policy securityPolicy,
    @Doc("Whether messages are encrypted as well as signed.") @Default("signAndEncrypt")
        Mode securityMode,
    @Doc(
            "The servers to trust: certificates of servers or authorities in PEM, or SHA-256 fingerprints of servers' certificates.")
        @Editor("multiline")
        List<String> trustedCertificates,
    @Doc("Millrace's own certificate in PEM, which the server must trust.") @Editor("multiline")
        @Nullable String certificate,
    @Doc("That certificate's RSA key, in unencrypted PKCS #8 PEM.") @Editor("multiline")
        @Nullable Secret privateKey,
    @Doc("Left out, the session is anonymous.") @Nullable String username,
    @Doc("The user's password.") @Nullable Secret password,
    @Doc("How long to wait for each step of connecting, and for each answer.")
        @Default("5000")
        @Min(100)
        @Max(120_000)
        @Advanced
        int timeoutMs)
    implements Checked {

  private static final int USUAL_PORT = 4840;

  /** The policies that the standard has not deprecated. */
  public enum Policy {
    NONE(SecurityPolicy.None),
    BASIC256_SHA256(SecurityPolicy.Basic256Sha256),
    AES128_SHA256_RSA_OAEP(SecurityPolicy.Aes128_Sha256_RsaOaep),
    AES256_SHA256_RSA_PSS(SecurityPolicy.Aes256_Sha256_RsaPss);

    final String uri;

    Policy(SecurityPolicy policy) {
      this.uri = policy.getUri();
    }
  }

  public enum Mode {
    SIGN,
    SIGN_AND_ENCRYPT
  }

  @Override
  public void check(Problems problems) {
    if (!endpointUrl.startsWith("opc.tcp://")
        || EndpointUtil.getHost(endpointUrl) == null
        || port() > 65535) {
      problems.add("endpointUrl", "must look like opc.tcp://10.0.0.5:4840");
    }
    Values.check(problems, "trustedCertificates", () -> new TrustList(trustedCertificates));
    if (isSecure()) {
      Values.check(problems, "certificate", () -> Identity.of(this));
    }
  }

  boolean isSecure() {
    return securityPolicy != Policy.NONE;
  }

  MessageSecurityMode messageSecurity() {
    if (!isSecure()) {
      return MessageSecurityMode.None;
    }
    return securityMode == Mode.SIGN
        ? MessageSecurityMode.Sign
        : MessageSecurityMode.SignAndEncrypt;
  }

  String host() {
    return requireNonNull(EndpointUtil.getHost(endpointUrl));
  }

  int port() {
    int port = EndpointUtil.getPort(endpointUrl);
    return port > 0 ? port : USUAL_PORT;
  }
}
