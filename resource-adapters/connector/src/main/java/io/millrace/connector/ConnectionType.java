package io.millrace.connector;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a {@link Protocol}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ConnectionType {
  /** The {@code type} in connection documents. */
  String id();

  String title();

  /** The resource adapter that serves it, where that is not named as the type is. */
  String adapter() default "";

  /**
   * Whether a connection has one long-lived, thread-safe link that all its calls and {@link Feed}s
   * share. It opens on first use, opens again by itself when lost, and closes when the connection's
   * configuration changes or the application stops. Otherwise a link serves one call at a time.
   */
  boolean resident() default false;

  /** After this long without an answer, all but a few of the runs that wait are turned away. */
  int stallsAfterMs() default 1000;
}
