package io.millrace.core.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that reads itself from configuration, with {@code public static T
 * fromJson(JsonNode)}. That method refuses a value by throwing {@link IllegalArgumentException}
 * with the reason.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ConfigValue {
  /** The schema's {@code format}, by which a form chooses its editor. */
  String format();

  /** The JSON types that are accepted. None means any. */
  String[] types() default "string";
}
