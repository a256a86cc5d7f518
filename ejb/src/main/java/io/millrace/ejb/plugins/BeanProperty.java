package io.millrace.ejb.plugins;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a property by its getter, which loads what is lazy, or else from its field. */
final class BeanProperty {
  private static final Map<Map.Entry<Class<?>, String>, BeanProperty> KNOWN =
      new ConcurrentHashMap<>();

  private final AccessibleObject member;

  private BeanProperty(AccessibleObject member) {
    member.setAccessible(true);
    this.member = member;
  }

  static BeanProperty of(Class<?> type, String name) {
    return KNOWN.computeIfAbsent(Map.entry(type, name), key -> new BeanProperty(find(type, name)));
  }

  @Nullable Object read(Object bean) {
    try {
      return member instanceof Method getter ? getter.invoke(bean) : ((Field) member).get(bean);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "%s cannot be read: %s".formatted(member, requireNonNullElse(e.getCause(), e)), e);
    }
  }

  private static AccessibleObject find(Class<?> type, String name) {
    String capitalised =
        name.isEmpty() ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Set<String> getters = Set.of("get" + capitalised, "is" + capitalised, name);
    Stream<AccessibleObject> methods =
        Stream.of(type.getMethods())
            .filter(
                method -> method.getParameterCount() == 0 && method.getReturnType() != void.class)
            .filter(method -> getters.contains(method.getName()))
            .map(AccessibleObject.class::cast);
    Stream<Field> fields =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
            .filter(field -> field.getName().equals(name));
    return Stream.concat(methods, fields)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s has no property '%s'".formatted(type.getName(), name)));
  }
}
