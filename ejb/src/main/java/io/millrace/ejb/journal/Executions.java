package io.millrace.ejb.journal;

import io.millrace.core.journal.Entry;
import io.millrace.core.journal.Pages;
import io.millrace.core.journal.StoredRun;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Page;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.Query;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads what the journal holds. */
@ApplicationScoped
public class Executions {
  private static final String SELECT =
      "select " + ExecutionEntity.COLUMNS + " from execution where ";

  @PersistenceContext private EntityManager entities;

  public Optional<ExecutionEntity> find(long id) {
    return Optional.ofNullable(entities.find(ExecutionEntity.class, id));
  }

  /** In a transaction, so that its three reads take one connection from the pool. */
  @Transactional
  public Optional<StoredRun> load(long id) {
    return find(id).flatMap(this::withPayloads);
  }

  /** Newest first. */
  public Page<ExecutionEntity> list(ExecutionFilter filter, Page.Window window) {
    List<Object> parameters = new ArrayList<>();
    String tallySql = filter.tallySql(parameters);
    Object[] tally =
        (Object[]) bind(entities.createNativeQuery(tallySql), parameters).getSingleResult();
    long total = ((Number) tally[0]).longValue();
    long limit = Math.min(window.limit(), total - window.offset());
    if (limit <= 0) {
      return new Page<>(List.of(), total);
    }
    parameters.clear();
    String newestFirst =
        filter.newestFirstSql(
            ((Number) tally[1]).longValue(), ((Number) tally[2]).longValue(), parameters);
    String page = "%s limit %s offset %s".formatted(newestFirst, limit, window.offset());
    return new Page<>(select(page, parameters), total);
  }

  /** Those that an epoch owns, oldest first. */
  public List<ExecutionEntity> unfinished(long epoch, long afterId, int limit) {
    return select(
        "status in ('pending', 'running') and owner = ? and id > ? order by id limit ?",
        List.of(epoch, afterId, limit));
  }

  /** Oldest first. */
  public List<ExecutionEntity> withIds(List<Long> ids) {
    String array = ids.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
    return select("id = any(cast(? as bigint[])) order by id", List.of(array));
  }

  private Optional<StoredRun> withPayloads(ExecutionEntity row) {
    long id = row.execution().id();
    // Pages beyond the row's own count belong to commits that came after it was read.
    List<?> pages =
        bind(
                entities.createNativeQuery(
                    "select entries from journal_page where execution_id = ? and number <= ? order by number"),
                List.of(id, row.commits()))
            .getResultList();
    List<Entry> entries =
        pages.stream().flatMap(page -> Pages.read((String) page).stream()).toList();
    List<?> payloads =
        bind(
                entities.createNativeQuery(
                    "select input, facts, output from execution where id = ?"),
                List.of(id))
            .getResultList();
    return payloads.stream()
        .findFirst()
        .map(Object[].class::cast)
        .map(
            columns ->
                new StoredRun(
                    row.execution(
                        Json.readStored((String) columns[0]), Json.readStored((String) columns[1])),
                    row.progress(),
                    row.commits(),
                    entries,
                    columns[2] == null ? null : Json.readStored((String) columns[2])));
  }

  private List<ExecutionEntity> select(String rest, List<Object> parameters) {
    List<?> rows =
        bind(entities.createNativeQuery(SELECT + rest, ExecutionEntity.class), parameters)
            .getResultList();
    return rows.stream().map(ExecutionEntity.class::cast).toList();
  }

  private static Query bind(Query query, List<Object> parameters) {
    for (int index = 0; index < parameters.size(); index++) {
      query.setParameter(index + 1, parameters.get(index));
    }
    return query;
  }
}
