package io.millrace.core.node;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An example on a node's reference page. The tests run it, so the page cannot be wrong. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Repeatable(Example.All.class)
public @interface Example {
  String title();

  /** The node's {@code data}, as JSON. */
  String config() default "{}";

  /** Its input, as JSON. For a {@link Join}, a list with the payload of each branch. */
  String input() default "{}";

  /** The handle that it leaves by, where that is not its first. */
  String handle() default "";

  /** What it gives out, as JSON. For a {@link Loop}, a list with the payload of each pass. */
  String output() default "";

  /** Holds the repeated annotation. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface All {
    Example[] value();
  }
}
