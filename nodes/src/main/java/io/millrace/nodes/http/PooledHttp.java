package io.millrace.nodes.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.core.expression.Scope;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.CodingErrorAction;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.HttpsSupport;
import org.apache.hc.core5.http.config.CharCodingConfig;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** Outgoing HTTP/1.1 on Apache HttpClient, with all that would send a request twice turned off. */
public final class PooledHttp implements OutgoingHttp, AutoCloseable {
  private static final int MAX_REDIRECTS = 5;

  /**
   * Shorter than servers keep an idle connection. A request that meets a closing connection cannot
   * be told from one that was taken and not answered.
   */
  private static final TimeValue KEEP_IDLE = TimeValue.ofSeconds(1);

  private final int maxResponseBytes;
  private final CloseableHttpClient client;
  private final ScheduledThreadPoolExecutor deadlines;

  public PooledHttp(AddressPolicy policy, SSLContext tls, int maxResponseBytes) {
    this.maxResponseBytes = maxResponseBytes;
    this.client =
        HttpClients.custom()
            .setConnectionManager(pool(policy, tls))
            .setDefaultRequestConfig(
                RequestConfig.custom()
                    .setProtocolUpgradeEnabled(false)
                    .setAuthenticationEnabled(false)
                    .build())
            .setKeepAliveStrategy((response, context) -> KEEP_IDLE)
            .evictExpiredConnections()
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableCookieManagement()
            .disableAuthCaching()
            .disableConnectionState()
            .setUserAgent("Millrace")
            .addExecInterceptorAfter(
                ChainElement.CONNECT.name(), "connected", Transfer::onceConnected)
            .build();
    this.deadlines = new ScheduledThreadPoolExecutor(1, PooledHttp::deadlineThread);
    deadlines.setRemoveOnCancelPolicy(true);
  }

  @Override
  public int maxResponseBytes() {
    return maxResponseBytes;
  }

  @Override
  public HttpReply send(HttpCall call, Duration timeout, Scope scope, Runnable beforeSending) {
    Transfer transfer = new Transfer(client, timeout, maxResponseBytes, beforeSending);
    ScheduledFuture<?> deadline =
        deadlines.schedule(transfer::stop, timeout.toNanos(), TimeUnit.NANOSECONDS);
    try (Scope.Registration unused = scope.onAbort(transfer::stop)) {
      HttpCall current = call;
      HttpReply reply = transfer.exchange(current);
      for (int redirects = 0; isToBeFollowed(call.method(), reply); redirects++) {
        if (redirects == MAX_REDIRECTS) {
          throw badRedirect(call, "more than " + MAX_REDIRECTS + " times");
        }
        current = redirected(current, reply.header("location"));
        reply = transfer.exchange(current);
      }
      return reply;
    } finally {
      deadline.cancel(false);
    }
  }

  @Override
  public void close() {
    deadlines.shutdownNow();
    client.close(CloseMode.IMMEDIATE);
  }

  /** Browsers follow 301 and 302 with a GET, which would drop a write and report success. */
  private static boolean isToBeFollowed(HttpMethod method, HttpReply reply) {
    return !reply.header("location").isEmpty()
        && switch (reply.status()) {
          case 307, 308 -> true;
          case 301, 302, 303 -> !method.writes();
          default -> false;
        };
  }

  private static HttpCall redirected(HttpCall call, String location) {
    Url target;
    try {
      target = call.url().resolve(location);
    } catch (IllegalArgumentException unusable) {
      throw badRedirect(call, "to something that is not an HTTP address");
    }
    if (call.url().scheme().equals("https") && target.scheme().equals("http")) {
      throw badRedirect(call, "from HTTPS to plain HTTP");
    }
    if (target.isSameServerAs(call.url())) {
      return call.to(target);
    }
    // Any other header may hold a secret that was meant for the first server alone.
    List<Header> harmless =
        call.headers().stream()
            .filter(header -> header.name().matches("(?i)accept|content-type|idempotency-key"))
            .toList();
    return new HttpCall(call.method(), target, harmless, call.body());
  }

  private static NodeFailure badRedirect(HttpCall call, String how) {
    return new NodeFailure(ErrorCode.EXECUTION_ERROR, call + " was redirected " + how).certain();
  }

  private static PoolingHttpClientConnectionManager pool(AddressPolicy policy, SSLContext tls) {
    return PoolingHttpClientConnectionManagerBuilder.create()
        .setDnsResolver(
            new SystemDefaultDnsResolver() {
              // The client connects to what this returns, so no second look-up can differ from it.
              @Override
              public InetAddress[] resolve(String host) throws UnknownHostException {
                return policy
                    .permitted(host, List.of(super.resolve(host)))
                    .toArray(InetAddress[]::new);
              }
            })
        .setTlsSocketStrategy(
            new DefaultClientTlsStrategy(
                tls, HostnameVerificationPolicy.CLIENT, HttpsSupport.getDefaultHostnameVerifier()))
        .setConnectionFactory(
            ManagedHttpClientConnectionFactory.builder()
                .http1Config(
                    Http1Config.custom().setMaxHeaderCount(200).setMaxLineLength(32_768).build())
                .charCodingConfig(
                    CharCodingConfig.custom()
                        .setCharset(UTF_8)
                        .setMalformedInputAction(CodingErrorAction.REPLACE)
                        .setUnmappableInputAction(CodingErrorAction.REPLACE)
                        .build())
                .build())
        .setDefaultConnectionConfig(
            ConnectionConfig.custom()
                .setConnectTimeout(Timeout.ofSeconds(10))
                .setSocketTimeout(Timeout.DISABLED)
                .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                .build())
        // Each run holds one connection at most, so the number of runs is the real bound.
        .setMaxConnPerRoute(1024)
        .setMaxConnTotal(4096)
        .build();
  }

  private static Thread deadlineThread(Runnable work) {
    Thread thread = new Thread(work, "millrace-http-deadlines");
    thread.setDaemon(true);
    return thread;
  }
}
