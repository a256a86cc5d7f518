package io.millrace.ejb.plugins;

import io.millrace.plugin.EventType;
import io.millrace.plugin.ModelFields;
import io.millrace.plugin.Plugin;
import io.millrace.plugin.Registry;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the plugins have registered. It does not change once they have been asked. */
public final class Registrations {
  private static @Nullable Registrations installed;

  private final Map<String, EventType> events = new TreeMap<>();
  private final Map<Class<?>, ModelFields> models = new LinkedHashMap<>();

  public Registrations(Iterable<? extends Plugin> plugins) {
    for (Plugin plugin : plugins) {
      try {
        plugin.register(new Entries());
      } catch (RuntimeException e) {
        throw new IllegalStateException(
            "The plugin %s cannot be loaded: %s"
                .formatted(plugin.getClass().getName(), e.getMessage()),
            e);
      }
    }
  }

  /** Static, since the CDI extension needs it before there are beans. */
  public static synchronized Registrations installed() {
    if (installed == null) {
      installed =
          new Registrations(ServiceLoader.load(Plugin.class, Plugin.class.getClassLoader()));
    }
    return installed;
  }

  /** In the order of their identifiers. */
  public List<EventType> events() {
    return List.copyOf(events.values());
  }

  public Map<Class<?>, ModelFields> models() {
    return Collections.unmodifiableMap(models);
  }

  private final class Entries implements Registry {
    @Override
    public void event(EventType type) {
      if (events.putIfAbsent(type.identifier(), type) != null) {
        throw new IllegalArgumentException(
            "the event '%s' is registered twice".formatted(type.identifier()));
      }
    }

    @Override
    public void model(Class<?> type, ModelFields fields) {
      Stream.concat(fields.fields().keySet().stream(), fields.relations().keySet().stream())
          .forEach(name -> BeanProperty.of(type, name));
      if (models.putIfAbsent(type, fields) != null) {
        throw new IllegalArgumentException("the model " + type.getName() + " is registered twice");
      }
    }
  }
}
