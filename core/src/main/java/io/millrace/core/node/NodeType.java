package io.millrace.core.node;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a {@link Node}. With its configuration record, this is all that is known of a type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface NodeType {
  /** The {@code type} in workflow documents. */
  String id();

  /** The name in the palette. */
  String title();

  /** The palette's section. */
  String group();

  Effect effect() default Effect.NONE;

  /** The outputs. Every node but a trigger also has {@code error}. */
  String[] handles() default Handles.OUTPUT;

  /**
   * For a routing node, the handle by which it passes its payload on when it has failed and is set
   * to continue.
   */
  String fallback() default "";

  /**
   * Whether the node calls {@link NodeContext#beginWrite} itself, just before it sends. If not, its
   * write counts as begun when the node starts.
   */
  boolean announcesWrite() default false;

  /** Whether its write goes to a machine, and so must not go out late. */
  boolean movesMachine() default false;

  /**
   * Whether it reaches into the server's own machine, so that only an admin may save a workflow
   * with it.
   */
  boolean adminOnly() default false;
}
