package io.millrace.core.config;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Has a form show a field only while another field of its record has one of some values. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface ShownWhen {
  String field();

  /** The values as users write them, such as {@code cron} or {@code true}. */
  String[] is();
}
