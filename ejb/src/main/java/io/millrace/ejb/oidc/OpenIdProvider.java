package io.millrace.ejb.oidc;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import java.io.IOException;
import java.net.URI;

/** The authorization code flow, with PKCE, against one provider. */
final class OpenIdProvider {
  private static final int TIMEOUT_MS = 10_000;
  private static final int KEY_SET_BYTES = 1024 * 1024;

  private final OidcSettings settings;
  private final ClientID client;
  private final OIDCProviderMetadata metadata;
  private final IDTokenValidator validator;

  /** Asks the provider for its endpoints. */
  OpenIdProvider(OidcSettings settings) {
    this.settings = settings;
    this.client = new ClientID(settings.clientId());
    try {
      metadata =
          OIDCProviderMetadata.resolve(new Issuer(settings.issuer()), TIMEOUT_MS, TIMEOUT_MS);
      var keys =
          JWKSourceBuilder.<SecurityContext>create(
                  metadata.getJWKSetURI().toURL(),
                  new DefaultResourceRetriever(TIMEOUT_MS, TIMEOUT_MS, KEY_SET_BYTES))
              // Refreshing ahead would take a thread that the container does not manage.
              .refreshAheadCache(false)
              .build();
      validator =
          new IDTokenValidator(
              metadata.getIssuer(),
              client,
              new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys),
              null);
    } catch (GeneralException | IOException e) {
      throw unreachable(settings, e);
    }
  }

  URI signInPage(SignInAttempt attempt) {
    Scope scopes = Scope.parse(settings.scopes() + " openid");
    return new AuthenticationRequest.Builder(ResponseType.CODE, scopes, client, settings.callback())
        .endpointURI(metadata.getAuthorizationEndpointURI())
        .state(new State(attempt.state()))
        .nonce(new Nonce(attempt.nonce()))
        .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /** The claims of the ID token, once its signature, issuer, audience, time and nonce are right. */
  JsonNode redeem(String code, SignInAttempt attempt) {
    try {
      return Json.parse(
          validator.validate(idToken(code, attempt), new Nonce(attempt.nonce())).toJSONString());
    } catch (BadJOSEException invalid) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED,
          "The provider's ID token is not valid: " + invalid.getMessage());
    } catch (IOException | ParseException | JOSEException e) {
      throw unreachable(settings, e);
    }
  }

  private JWT idToken(String code, SignInAttempt attempt) throws IOException, ParseException {
    var grant =
        new AuthorizationCodeGrant(
            new AuthorizationCode(code), settings.callback(), new CodeVerifier(attempt.verifier()));
    URI endpoint = metadata.getTokenEndpointURI();
    TokenRequest.Builder builder =
        settings.clientSecret() == null
            ? new TokenRequest.Builder(endpoint, client, grant)
            : new TokenRequest.Builder(
                endpoint,
                new ClientSecretBasic(client, new Secret(settings.clientSecret().reveal())),
                grant);
    HTTPRequest request = builder.build().toHTTPRequest();
    request.setConnectTimeout(TIMEOUT_MS);
    request.setReadTimeout(TIMEOUT_MS);
    request.setFollowRedirects(false);
    TokenResponse response = OIDCTokenResponseParser.parse(request.send());
    JWT idToken =
        response instanceof OIDCTokenResponse granted ? granted.getOIDCTokens().getIDToken() : null;
    if (idToken == null) {
      String reason =
          response.indicatesSuccess()
              ? "no reason"
              : response.toErrorResponse().getErrorObject().getCode();
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "The provider gave no ID token: " + reason);
    }
    return idToken;
  }

  private static Refusal unreachable(OidcSettings settings, Exception cause) {
    return new Refusal(
        Refusal.Kind.UNAVAILABLE,
        "The provider %s cannot be used: %s".formatted(settings.issuer(), cause.getMessage()));
  }
}
