package io.millrace.core.expression;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;
import org.jspecify.annotations.Nullable;

/** The one GraalJS engine behind all expressions and scripts. It starts when it is first needed. */
public final class JavaScript {
  private static final int MOST_IDLE_REALMS = 32;
  private static final String LONGEST_TEXT_OR_BUFFER = Integer.toString(64 << 20);

  private static final HostAccess NUMBERS_ONLY =
      HostAccess.newBuilder(HostAccess.NONE).allowBigIntegerNumberAccess(true).build();

  private static volatile @Nullable JavaScript instance;

  private final Engine engine =
      Engine.newBuilder("js")
          .allowExperimentalOptions(true)
          .in(InputStream.nullInputStream())
          .out(OutputStream.nullOutputStream())
          .option("engine.WarnInterpreterOnly", "false")
          .option("js.ecmascript-version", Integer.toString(JsSyntax.ECMASCRIPT_EDITION))
          .option("js.foreign-object-prototype", "true")
          .option("js.text-encoding", "true")
          .option("js.locale", "en-US")
          .option("js.console", "false")
          .option("js.print", "false")
          .option("js.load", "false")
          .option("js.graal-builtin", "false")
          .option("js.polyglot-builtin", "false")
          .option("js.java-package-globals", "false")
          .option("js.global-arguments", "false")
          .option("js.agent-can-block", "false")
          // RegExp.$1 would show one run what another has matched.
          .option("js.regexp-static-result", "false")
          .option("js.string-length-limit", LONGEST_TEXT_OR_BUFFER)
          .option("js.max-typed-array-length", LONGEST_TEXT_OR_BUFFER)
          .build();

  private final Source helpers = Helpers.load();
  private final MemoryGuard memory = new MemoryGuard(engine);
  private final BlockingDeque<Realm> idle = new LinkedBlockingDeque<>(MOST_IDLE_REALMS);

  private JavaScript() {}

  /** Spends the seconds that loading GraalJS takes now, so that the first run does not. */
  public static void warmUp() {
    JavaScript javaScript = running();
    Realm realm = javaScript.borrowRealm();
    realm.warmUp();
    javaScript.release(realm, true);
  }

  /** Stops all scripts and lets go of what would keep an undeployed application in memory. */
  public static synchronized void shutDown() {
    JavaScript javaScript = instance;
    instance = null;
    if (javaScript != null) {
      javaScript.memory.close();
      javaScript.engine.close(true);
    }
  }

  static JavaScript running() {
    JavaScript javaScript = instance;
    return javaScript == null ? start() : javaScript;
  }

  private static synchronized JavaScript start() {
    JavaScript javaScript = instance;
    if (javaScript == null) {
      javaScript = new JavaScript();
      instance = javaScript;
    }
    return javaScript;
  }

  MemoryGuard memory() {
    return memory;
  }

  /**
   * Files, sockets, threads, processes and Java classes are out of a context's reach by default.
   */
  Realm newRealm() {
    return new Realm(
        Context.newBuilder("js")
            .engine(engine)
            .allowHostAccess(NUMBERS_ONLY)
            .timeZone(ZoneOffset.UTC)
            .build(),
        helpers);
  }

  /** A realm that others have used, for code that cannot change it. */
  Realm borrowRealm() {
    Realm realm = idle.pollFirst();
    return realm == null ? newRealm() : realm;
  }

  void release(Realm realm, boolean reusable) {
    if (!reusable || !idle.offerFirst(realm)) {
      realm.close();
    }
  }

  void checkSyntax(Source source) {
    Realm realm = borrowRealm();
    try {
      realm.parse(source);
    } catch (PolyglotException refused) {
      SourceSection at = refused.getSourceLocation();
      throw new IllegalArgumentException(
          "has a syntax error%s: %s"
              .formatted(
                  at == null ? "" : " at line " + at.getStartLine(),
                  String.valueOf(refused.getMessage()).lines().findFirst().orElse("")),
          refused);
    } finally {
      release(realm, true);
    }
  }
}
