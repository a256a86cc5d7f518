package io.millrace.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.validation.constraints.NotEmpty;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a configuration type looks like. Binding, schemas and secrets all work from this. */
sealed interface Shape {
  enum Scalar implements Shape {
    TEXT,
    BOOLEAN,
    INT,
    LONG,
    DOUBLE,
    DECIMAL,
    PATH,
    ANY,
    OBJECT
  }

  /** An enum, by the names that users write. */
  record Choice(Map<String, Object> byName, Map<String, Object> byAlias) implements Shape {}

  record ListOf(Shape item) implements Shape {}

  record MapOf(Shape value) implements Shape {}

  record Custom(Class<?> type, ConfigValue declared, Method factory) implements Shape {}

  record Fields(Class<?> type, Constructor<?> constructor, List<Field> fields) implements Shape {
    Optional<Field> find(String spelling) {
      return fields.stream().filter(field -> field.spellings().contains(spelling)).findFirst();
    }
  }

  record Field(
      String name,
      Set<String> spellings,
      String javaName,
      Shape shape,
      boolean nullable,
      @Nullable JsonNode defaultValue,
      List<Annotation> annotations,
      boolean constrained) {

    <A extends Annotation> Optional<A> annotation(Class<A> type) {
      return annotations.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    boolean isCollection() {
      return shape instanceof ListOf || shape instanceof MapOf || shape == Scalar.OBJECT;
    }

    boolean isRequired() {
      return !nullable
          && defaultValue == null
          && (!isCollection() || annotation(NotEmpty.class).isPresent());
    }
  }
}
