package io.millrace.connector.profile;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.Doc;
import java.lang.annotation.Annotation;

/** Reads the annotations of protocols and function types. */
final class Declarations {
  private Declarations() {}

  static <A extends Annotation> A of(Class<?> type, Class<A> annotation) {
    return requireNonNull(
        type.getAnnotation(annotation),
        () -> type.getName() + " lacks @" + annotation.getSimpleName());
  }

  static String description(Class<?> type) {
    Doc doc = type.getAnnotation(Doc.class);
    return doc == null ? "" : doc.value();
  }
}
