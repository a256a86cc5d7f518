package io.millrace.core.config;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import io.millrace.core.json.MalformedJsonException;
import jakarta.validation.Constraint;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Shape} of a configuration record from its declaration. */
final class Shapes {
  private static final Map<Class<?>, Shape> SCALARS =
      Map.ofEntries(
          Map.entry(String.class, Shape.Scalar.TEXT),
          Map.entry(boolean.class, Shape.Scalar.BOOLEAN),
          Map.entry(Boolean.class, Shape.Scalar.BOOLEAN),
          Map.entry(int.class, Shape.Scalar.INT),
          Map.entry(Integer.class, Shape.Scalar.INT),
          Map.entry(long.class, Shape.Scalar.LONG),
          Map.entry(Long.class, Shape.Scalar.LONG),
          Map.entry(double.class, Shape.Scalar.DOUBLE),
          Map.entry(Double.class, Shape.Scalar.DOUBLE),
          Map.entry(BigDecimal.class, Shape.Scalar.DECIMAL),
          Map.entry(FieldPath.class, Shape.Scalar.PATH),
          Map.entry(JsonNode.class, Shape.Scalar.ANY),
          Map.entry(ObjectNode.class, Shape.Scalar.OBJECT));

  private static final Map<Class<?>, Shape> KNOWN = new ConcurrentHashMap<>(SCALARS);

  private Shapes() {}

  static Shape of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == List.class) {
        return new Shape.ListOf(of(arguments[0]));
      }
      if (generic.getRawType() == Map.class && arguments[0] == String.class) {
        return new Shape.MapOf(of(arguments[1]));
      }
    }
    if (!(type instanceof Class<?> plain)) {
      throw unsupported(type, null);
    }
    // Not computeIfAbsent: describing a record looks up the shapes of its fields.
    Shape shape = KNOWN.get(plain);
    if (shape == null) {
      shape = describe(plain);
      KNOWN.put(plain, shape);
    }
    return shape;
  }

  private static Shape describe(Class<?> type) {
    try {
      ConfigValue custom = type.getAnnotation(ConfigValue.class);
      if (custom != null) {
        var factory = type.getMethod("fromJson", JsonNode.class);
        factory.setAccessible(true);
        return new Shape.Custom(type, custom, factory);
      }
      if (type.isEnum()) {
        return choice(type);
      }
      if (type.isRecord()) {
        return fields(type);
      }
    } catch (ReflectiveOperationException e) {
      throw unsupported(type, e);
    }
    throw unsupported(type, null);
  }

  /** A constant is written in lower camel case, unless it has a {@link JsonProperty}. */
  private static Shape choice(Class<?> type) throws NoSuchFieldException {
    Map<String, Object> byName = new LinkedHashMap<>();
    Map<String, Object> byAlias = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      String javaName = ((Enum<?>) constant).name();
      AnnotatedElement declared = type.getField(javaName);
      byName.put(name(declared, camelCase(javaName.toLowerCase(Locale.ROOT))), constant);
      aliases(declared).forEach(alias -> byAlias.put(alias, constant));
    }
    return new Shape.Choice(byName, byAlias);
  }

  private static Shape fields(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    Constructor<?> constructor =
        type.getDeclaredConstructor(
            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    constructor.setAccessible(true);
    List<Shape.Field> fields = new ArrayList<>();
    for (RecordComponent component : components) {
      fields.add(field(component, type.getDeclaredField(component.getName())));
    }
    Shape.Fields shape = new Shape.Fields(type, constructor, fields);
    FormHints.check(shape);
    return shape;
  }

  private static Shape.Field field(RecordComponent component, AnnotatedElement declared) {
    String name = name(declared, component.getName());
    Set<String> spellings = new LinkedHashSet<>(List.of(name, camelCase(name), snakeCase(name)));
    spellings.addAll(aliases(declared));
    Shape shape = of(component.getGenericType());
    Default fallback = component.getAnnotation(Default.class);
    List<Annotation> annotations =
        Stream.of(component.getAnnotations(), declared.getAnnotations())
            .flatMap(Stream::of)
            .toList();
    return new Shape.Field(
        name,
        spellings,
        component.getName(),
        shape,
        component.getAnnotatedType().isAnnotationPresent(Nullable.class),
        fallback == null ? null : defaultValue(shape, fallback.value()),
        annotations,
        annotations.stream()
            .anyMatch(one -> one.annotationType().isAnnotationPresent(Constraint.class)));
  }

  private static JsonNode defaultValue(Shape shape, String written) {
    if (shape == Shape.Scalar.TEXT || shape == Shape.Scalar.PATH || shape instanceof Shape.Choice) {
      return TextNode.valueOf(written);
    }
    try {
      return Json.parse(written);
    } catch (MalformedJsonException bareText) {
      return TextNode.valueOf(written);
    }
  }

  private static String name(AnnotatedElement declared, String otherwise) {
    JsonProperty property = declared.getAnnotation(JsonProperty.class);
    return property == null ? otherwise : property.value();
  }

  private static List<String> aliases(AnnotatedElement declared) {
    JsonAlias alias = declared.getAnnotation(JsonAlias.class);
    return alias == null ? List.of() : List.of(alias.value());
  }

  private static String camelCase(String name) {
    return Pattern.compile("_(.)")
        .matcher(name)
        .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }

  private static String snakeCase(String name) {
    return name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  private static IllegalArgumentException unsupported(Type type, @Nullable Exception cause) {
    return new IllegalArgumentException(type + " cannot be part of a configuration", cause);
  }
}
