package io.millrace.ejb.support;

import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.function.Function;

/** Part of a list, with the exact size of the whole. */
public record Page<T>(List<T> items, long total) {

  /** Which part of a list is asked for. */
  public record Window(int offset, int limit) {
    public <T> Page<T> of(List<T> all) {
      return new Page<>(all.stream().skip(offset).limit(limit).toList(), all.size());
    }

    public <T> List<T> of(TypedQuery<T> query) {
      // To JPA, a limit of 0 may mean none at all.
      return limit == 0
          ? List.of()
          : query.setFirstResult(offset).setMaxResults(limit).getResultList();
    }
  }

  public <R> Page<R> map(Function<T, R> change) {
    return new Page<>(items.stream().map(change).toList(), total);
  }
}
