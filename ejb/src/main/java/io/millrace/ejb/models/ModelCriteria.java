package io.millrace.ejb.models;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.ejb.plugins.PluginJson;
import io.millrace.nodes.model.ModelQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Turns a checked {@link ModelQuery} into JPA criteria, whose values the provider binds. */
final class ModelCriteria {
  private static final int MAX_LIST = 10_000;
  private static final char ESCAPE = '\\';

  private final ModelCatalog.Stored stored;
  private final ModelQuery query;
  private final PluginJson json;
  private final CriteriaBuilder builder;

  ModelCriteria(ModelCatalog.Stored stored, ModelQuery query, PluginJson json) {
    this.stored = stored;
    this.query = query;
    this.json = json;
    this.builder = stored.unit().getCriteriaBuilder();
  }

  CriteriaQuery<Object> rows() {
    CriteriaQuery<Object> select = builder.createQuery(Object.class);
    Root<?> root = select.from(stored.entity());
    List<Order> order = new ArrayList<>();
    for (ModelQuery.Sort sort : query.order()) {
      Path<?> key = ModelPath.of(stored, sort.field()).from(root);
      order.add(sort.descending() ? builder.desc(key) : builder.asc(key));
    }
    // Without a total order, pages could overlap.
    stored.entity().getSingularAttributes().stream()
        .filter(SingularAttribute::isId)
        .map(SingularAttribute::getName)
        .sorted()
        .forEach(id -> order.add(builder.asc(root.get(id))));
    return select.select(root).where(filter(select, root)).orderBy(order);
  }

  CriteriaQuery<Long> count() {
    CriteriaQuery<Long> select = builder.createQuery(Long.class);
    Root<?> root = select.from(stored.entity());
    return select.select(builder.count(root)).where(filter(select, root));
  }

  private Predicate[] filter(CriteriaQuery<?> select, Root<?> root) {
    return query.filter().stream()
        .map(criterion -> predicate(select, root, criterion))
        .toArray(Predicate[]::new);
  }

  private Predicate predicate(
      CriteriaQuery<?> select, Root<?> root, ModelQuery.Criterion criterion) {
    ModelPath path = ModelPath.of(stored, criterion.field());
    if (!path.isPlural()) {
      return test(path, root, criterion);
    }
    // A join would give the row once for each related one that passes.
    Subquery<Integer> any = select.subquery(Integer.class);
    Root<?> same = any.from(stored.entity());
    return builder.exists(
        any.select(builder.literal(1))
            .where(builder.equal(same, root), test(path, same, criterion)));
  }

  private Predicate test(ModelPath path, Root<?> root, ModelQuery.Criterion criterion) {
    JsonNode value = criterion.value();
    Function<JsonNode, Object> read = one -> read(criterion.field(), path, one);
    Supplier<Comparable<Object>> bound = () -> comparable(read.apply(value));
    Supplier<String> literal = () -> read.apply(value).toString().replaceAll("[\\\\%_]", "\\\\$0");
    return switch (criterion.test()) {
      case EQUALS -> builder.equal(path.from(root), read.apply(value));
      case NOT_EQUALS -> builder.notEqual(path.from(root), read.apply(value));
      case GREATER_THAN -> builder.greaterThan(path.<Comparable<Object>>from(root), bound.get());
      case GREATER_THAN_OR_EQUAL ->
          builder.greaterThanOrEqualTo(path.<Comparable<Object>>from(root), bound.get());
      case LESS_THAN -> builder.lessThan(path.<Comparable<Object>>from(root), bound.get());
      case LESS_THAN_OR_EQUAL ->
          builder.lessThanOrEqualTo(path.<Comparable<Object>>from(root), bound.get());
      case IN, NOT_IN -> membership(path.from(root), criterion, read);
      case CONTAINS -> builder.like(path.from(root), "%" + literal.get() + "%", ESCAPE);
      case STARTS_WITH -> builder.like(path.from(root), literal.get() + "%", ESCAPE);
      case ENDS_WITH -> builder.like(path.from(root), "%" + literal.get(), ESCAPE);
      case LIKE -> builder.like(path.from(root), read.apply(value).toString(), ESCAPE);
      case IS_NULL -> builder.isNull(path.from(root));
      case IS_NOT_NULL -> builder.isNotNull(path.from(root));
    };
  }

  private Predicate membership(
      Path<?> field, ModelQuery.Criterion criterion, Function<JsonNode, Object> read) {
    JsonNode list = criterion.value();
    if (!list.isArray() || list.size() > MAX_LIST) {
      throw NodeFailure.wrongData(
          criterion.field(), "compared with a list of up to " + MAX_LIST, list);
    }
    boolean in = criterion.test() == ModelQuery.Test.IN;
    if (list.isEmpty()) {
      // SQL has no empty list.
      return in ? builder.and(field.isNull(), field.isNotNull()) : field.isNotNull();
    }
    Predicate member = field.in(list.valueStream().map(read).toList());
    return in ? member : builder.not(member);
  }

  /** Null is refused: it is what a template gives for a field that the input lacks. */
  private Object read(String field, ModelPath path, JsonNode value) {
    Class<?> type = path.field().getJavaType();
    boolean usable =
        !Json.isNothing(value)
            && value.asText().indexOf('\0') < 0
            && (type == String.class || !value.asText().isBlank());
    return json.read(value, type)
        .filter(converted -> usable)
        .orElseThrow(() -> NodeFailure.wrongData(field, "compared with " + describe(type), value));
  }

  private static String describe(Class<?> type) {
    return type.isEnum()
        ? "one of " + Arrays.toString(type.getEnumConstants())
        : "a value of type " + type.getSimpleName();
  }

  @SuppressWarnings("unchecked") // The database compares it, with a column of the same type.
  private static Comparable<Object> comparable(Object value) {
    return (Comparable<Object>) value;
  }
}
