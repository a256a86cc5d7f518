package io.millrace.ejb.plugins;

import static java.util.Objects.requireNonNullElse;

import io.millrace.plugin.HasModelFields;
import io.millrace.plugin.ModelFields;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class whose listed fields workflows may see. */
public record Model(Class<?> type, ModelFields fields) {
  /** The model that a class is, by its own or a superclass's registration, or by its interface. */
  public static Optional<Model> of(Class<?> type, Registrations registrations) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      ModelFields registered = registrations.models().get(owner);
      if (registered != null) {
        return Optional.of(new Model(owner, registered));
      }
    }
    if (!HasModelFields.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers())) {
      return Optional.empty();
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of(
          new Model(type, ((HasModelFields) constructor.newInstance()).modelFields()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          type.getName() + " has model fields, so it needs a constructor without parameters", e);
    }
  }

  public String alias() {
    return requireNonNullElse(fields.alias(), type.getSimpleName());
  }

  /** The listed fields of an instance, and those of its relations. */
  Map<String, @Nullable Object> view(Object instance) {
    return view(instance, fields);
  }

  private static Map<String, @Nullable Object> view(Object instance, ModelFields listed) {
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    for (String name : listed.fields().keySet()) {
      view.put(name, BeanProperty.of(instance.getClass(), name).read(instance));
    }
    listed
        .relations()
        .forEach(
            (name, related) ->
                view.put(
                    name,
                    related(BeanProperty.of(instance.getClass(), name).read(instance), related)));
    return view;
  }

  private static @Nullable Object related(@Nullable Object value, ModelFields listed) {
    if (value instanceof Map<?, ?> byKey) {
      return related(byKey.values(), listed);
    }
    if (value instanceof Collection<?> many) {
      // A copy, since the lazy collections of some providers stream as empty until they are loaded.
      return new ArrayList<>(many).stream().map(one -> related(one, listed)).toList();
    }
    return value == null ? null : view(value, listed);
  }
}
