package io.millrace.connector;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a record of parameters, an {@link Operation} or a {@link Feed}, as a function type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FunctionType {
  /**
   * The {@code type} of a saved function. Where connection types share the record, {@code *} stands
   * for their id, here and in {@link #node}.
   */
  String id();

  String title();

  /** The node type that runs it. */
  String node();

  Access access() default Access.READ;

  /** The parameters that a saved function may leave to the node, such as the value to write. */
  String[] inputs() default {};
}
