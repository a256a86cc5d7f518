package io.millrace.ejb.models;

import io.millrace.ejb.plugins.Model;
import io.millrace.ejb.plugins.Plugins;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that can be queried: those in a persistence unit that a plugin offers as a bean. */
@ApplicationScoped
public class ModelCatalog {
  /** A model, with the unit that it is stored in. */
  public record Stored(Model model, EntityType<?> entity, EntityManagerFactory unit) {}

  @Inject private Plugins plugins;
  @Inject @Any private Instance<EntityManagerFactory> units;

  private @Nullable List<Stored> models;

  /** In the order of their aliases. */
  public synchronized List<Stored> all() {
    if (models == null) {
      models = discover();
    }
    return models;
  }

  /** By alias, or else by the simple or full name of its class. */
  Optional<Stored> find(String name) {
    List<Stored> known = all();
    return Stream.<Function<Model, String>>of(
            Model::alias, model -> model.type().getName(), model -> model.type().getSimpleName())
        .map(
            naming -> known.stream().filter(one -> naming.apply(one.model()).equals(name)).toList())
        .filter(matches -> matches.size() == 1)
        .map(matches -> matches.get(0))
        .findFirst();
  }

  private List<Stored> discover() {
    Map<String, Stored> byAlias = new TreeMap<>();
    for (EntityManagerFactory unit : units) {
      for (EntityType<?> entity : unit.getMetamodel().getEntities()) {
        Model.of(entity.getJavaType(), plugins.registrations())
            .filter(model -> model.type() == entity.getJavaType())
            .ifPresent(
                model ->
                    byAlias.merge(
                        model.alias(), new Stored(model, entity, unit), ModelCatalog::same));
      }
    }
    return List.copyOf(byAlias.values());
  }

  /** A subclass inherits its parent's alias, and the parent's queries cover its rows. */
  private static Stored same(Stored one, Stored other) {
    Class<?> first = one.model().type();
    Class<?> second = other.model().type();
    if (!first.isAssignableFrom(second) && !second.isAssignableFrom(first)) {
      throw new IllegalStateException(
          "Both %s and %s have the alias '%s'"
              .formatted(first.getName(), second.getName(), one.model().alias()));
    }
    return first.isAssignableFrom(second) ? one : other;
  }
}
