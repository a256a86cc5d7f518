package io.millrace.core.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Replaces the standard message for a field whose value is not of the field's type. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface WrongTypeMessage {
  String value();

  /** The message where the value is blank text, as a form sends for a field left empty. */
  String blank() default "";
}
