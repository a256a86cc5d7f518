package io.millrace.core.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names the editor that a form should offer for a field or a record, such as {@code cron}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface Editor {
  String value();

  /** Narrows what a picker offers, such as the types of credential that fit. */
  String[] of() default {};
}
