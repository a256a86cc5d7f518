package io.millrace.ejb.models;

import io.millrace.plugin.ModelFields;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The way from a model to one of its registered fields, through registered relations. */
record ModelPath(List<Attribute<?, ?>> relations, Attribute<?, ?> field) {
  /** Throws {@link IllegalArgumentException} with the reason. */
  static ModelPath of(ModelCatalog.Stored stored, String written) {
    ModelFields listed = stored.model().fields();
    ManagedType<?> owner = stored.entity();
    List<Attribute<?, ?>> relations = new ArrayList<>();
    String[] names = written.split("\\.", -1);
    for (int index = 0; index < names.length - 1; index++) {
      ModelFields related = listed.relations().get(names[index]);
      if (related == null) {
        throw unlisted(names[index], "relation", listed.relations().keySet());
      }
      Attribute<?, ?> relation = attribute(owner, names[index]);
      if (!(target(relation) instanceof ManagedType<?> next)) {
        throw notStored(names[index]);
      }
      relations.add(relation);
      listed = related;
      owner = next;
    }
    String name = names[names.length - 1];
    if (!listed.fields().containsKey(name)) {
      throw unlisted(name, "field", listed.fields().keySet());
    }
    Attribute<?, ?> field = attribute(owner, name);
    if (field.getPersistentAttributeType() != Attribute.PersistentAttributeType.BASIC) {
      throw notStored(name);
    }
    return new ModelPath(relations, field);
  }

  /** Whether a row can have several values here. */
  boolean isPlural() {
    return relations.stream().anyMatch(Attribute::isCollection);
  }

  /** The joins are outer ones, so that a row without the relation is not dropped. */
  <T> Path<T> from(From<?, ?> root) {
    From<?, ?> owner = root;
    for (Attribute<?, ?> relation : relations) {
      owner = owner.join(relation.getName(), JoinType.LEFT);
    }
    return owner.get(field.getName());
  }

  private static Attribute<?, ?> attribute(ManagedType<?> owner, String name) {
    return owner.getAttributes().stream()
        .filter(attribute -> attribute.getName().equals(name))
        .findAny()
        .orElseThrow(() -> notStored(name));
  }

  private static Type<?> target(Attribute<?, ?> relation) {
    return relation instanceof PluralAttribute<?, ?, ?> many
        ? many.getElementType()
        : ((SingularAttribute<?, ?>) relation).getType();
  }

  private static IllegalArgumentException unlisted(String name, String kind, Set<String> listed) {
    return new IllegalArgumentException(
        "'%s' is not a registered %s; there are: %s"
            .formatted(name, kind, listed.isEmpty() ? "none" : String.join(", ", listed)));
  }

  private static IllegalArgumentException notStored(String name) {
    return new IllegalArgumentException(
        "'%s' is not a column, so the database cannot filter or order by it".formatted(name));
  }
}
