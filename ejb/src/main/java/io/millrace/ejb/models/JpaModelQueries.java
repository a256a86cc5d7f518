package io.millrace.ejb.models;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.ejb.plugins.Plugins;
import io.millrace.ejb.support.Database;
import io.millrace.ejb.support.Page;
import io.millrace.nodes.model.ModelQueries;
import io.millrace.nodes.model.ModelQuery;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Queries a plugin's entities through its own persistence unit. */
@ApplicationScoped
public class JpaModelQueries implements ModelQueries {
  /** The plugin's tables may have other writers, so its cache cannot be trusted. */
  private static final Map<String, Object> FRESH =
      Map.of(
          "jakarta.persistence.cache.retrieveMode", CacheRetrieveMode.BYPASS,
          "jakarta.persistence.cache.storeMode", CacheStoreMode.BYPASS);

  @Inject private ModelCatalog catalog;
  @Inject private Plugins plugins;

  @Override
  public List<String> aliases() {
    return catalog.all().stream().map(stored -> stored.model().alias()).toList();
  }

  @Override
  public void check(ModelQuery query, Problems problems) {
    ModelCatalog.Stored stored = catalog.find(query.model()).orElse(null);
    if (stored == null) {
      problems.add(
          "model",
          "no plugin registers the model '%s'; there are: %s"
              .formatted(
                  query.model(), aliases().isEmpty() ? "none" : String.join(", ", aliases())));
      return;
    }
    for (int index = 0; index < query.filter().size(); index++) {
      ModelQuery.Criterion criterion = query.filter().get(index);
      Problems rule = problems.in("filter").at(index);
      if (path(stored, criterion.field(), rule)
          .filter(
              path -> criterion.test().needsText() && path.field().getJavaType() != String.class)
          .isPresent()) {
        rule.add(
            "operator", "needs a text field, and '%s' is not one".formatted(criterion.field()));
      }
    }
    for (int index = 0; index < query.order().size(); index++) {
      Problems key = problems.in("order").at(index);
      if (path(stored, query.order().get(index).field(), key)
          .filter(ModelPath::isPlural)
          .isPresent()) {
        key.add("field", "has several values for one row, so it gives no order");
      }
    }
  }

  @Override
  public ArrayNode rows(ModelQuery query, Duration timeLimit) {
    ModelCatalog.Stored stored = checked(query);
    ModelCriteria criteria = new ModelCriteria(stored, query, plugins.json());
    return read(
        stored,
        entities -> {
          ArrayNode rows = Json.array();
          new Page.Window(query.offset(), query.limit())
              .of(limited(entities.createQuery(criteria.rows()), timeLimit))
              .forEach(entity -> rows.add(plugins.json().row(stored.model(), entity)));
          return rows;
        });
  }

  @Override
  public long count(ModelQuery query, Duration timeLimit) {
    ModelCatalog.Stored stored = checked(query);
    ModelCriteria criteria = new ModelCriteria(stored, query, plugins.json());
    return read(
        stored,
        entities -> limited(entities.createQuery(criteria.count()), timeLimit).getSingleResult());
  }

  private static Optional<ModelPath> path(
      ModelCatalog.Stored stored, String field, Problems problems) {
    try {
      return Optional.of(ModelPath.of(stored, field));
    } catch (IllegalArgumentException wrong) {
      problems.add("field", String.valueOf(wrong.getMessage()));
      return Optional.empty();
    }
  }

  private ModelCatalog.Stored checked(ModelQuery query) {
    Problems problems = new Problems();
    check(query, problems);
    if (query.limit() < 0 || query.limit() > ModelQuery.MAX_ROWS || query.offset() < 0) {
      problems.add(
          "limit", "must be from 0 to " + ModelQuery.MAX_ROWS + ", and offset not negative");
    }
    if (problems.count() > 0) {
      Problem first = problems.list().get(0);
      throw new NodeFailure(ErrorCode.CONFIG_ERROR, first.field() + ": " + first.message());
    }
    return catalog.find(query.model()).orElseThrow();
  }

  /** Rounded up to a second, so that the node's own timeout comes first. */
  private static <T> TypedQuery<T> limited(TypedQuery<T> query, Duration timeLimit) {
    long millis = TimeUnit.SECONDS.toMillis(Math.max(0, timeLimit.toSeconds()) + 1);
    FRESH.forEach(query::setHint);
    return query.setHint(
        "jakarta.persistence.query.timeout", (int) Math.min(millis, Integer.MAX_VALUE));
  }

  private static <T> T read(ModelCatalog.Stored stored, Function<EntityManager, T> work) {
    try (EntityManager entities = stored.unit().createEntityManager(FRESH)) {
      return work.apply(entities);
    } catch (PersistenceException e) {
      String cause =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .reduce((outer, inner) -> inner)
              .orElse(e)
              .getMessage();
      throw new NodeFailure(
          Database.isAway(e) ? ErrorCode.NETWORK_ERROR : ErrorCode.EXECUTION_ERROR,
          "The model '%s' cannot be read: %s".formatted(stored.model().alias(), cause),
          e);
    }
  }
}
