package io.millrace.plugin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a model that workflows may see. Names are those of its Java properties.
 *
 * @param alias what workflows call the model; null for the simple name of its class
 * @param fields the label of each simple property
 * @param relations for each property that holds another object or a collection, what is seen of
 *     that
 */
public record ModelFields(
    @Nullable String alias, Map<String, String> fields, Map<String, ModelFields> relations) {
  public ModelFields {
    if (alias != null && !alias.matches("[A-Za-z_]\\w*")) {
      throw new IllegalArgumentException(
          "The alias '%s' must be a name that a template can use".formatted(alias));
    }
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    relations = Collections.unmodifiableMap(new LinkedHashMap<>(relations));
  }

  /** Begins with one field. */
  public static ModelFields of(String name, String label) {
    return new ModelFields(null, Map.of(name, label), Map.of());
  }

  public ModelFields withField(String name, String label) {
    return new ModelFields(alias, plus(fields, name, label), relations);
  }

  public ModelFields withRelation(String name, ModelFields related) {
    return new ModelFields(alias, fields, plus(relations, name, related));
  }

  public ModelFields withAlias(String name) {
    return new ModelFields(name, fields, relations);
  }

  private static <V> Map<String, V> plus(Map<String, V> entries, String name, V value) {
    Map<String, V> more = new LinkedHashMap<>(entries);
    more.put(name, value);
    return more;
  }
}
