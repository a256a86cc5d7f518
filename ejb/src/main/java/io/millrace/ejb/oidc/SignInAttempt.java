package io.millrace.ejb.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.ejb.support.RandomValues;
import io.millrace.ejb.support.Sha256;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * One browser's trip to the provider and back. All its values follow from a seed that only that
 * browser holds, so the server stores nothing, and any instance can take the way back.
 */
public record SignInAttempt(String seed) {
  public static SignInAttempt begin() {
    return new SignInAttempt(RandomValues.text());
  }

  String state() {
    return Sha256.hex("state " + seed);
  }

  String nonce() {
    return Sha256.hex("nonce " + seed);
  }

  String verifier() {
    return Sha256.hex("verifier " + seed);
  }

  public boolean isAnsweredBy(@Nullable String state) {
    return state != null && MessageDigest.isEqual(state().getBytes(UTF_8), state.getBytes(UTF_8));
  }
}
