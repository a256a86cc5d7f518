package io.millrace.ejb.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.ejb.container.SeparateTransaction;
import io.millrace.ejb.support.Page;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The record of sign-ins, changes, manual runs and writes to devices. */
@ApplicationScoped
public class AuditLog {
  @PersistenceContext private EntityManager entities;

  /**
   * Returns the entry's id once it is committed, whatever becomes of the caller's transaction.
   *
   * @param actor a user's name, or what acted in place of one
   * @param action such as {@code device.write}
   * @param target the thing's path in the API, such as {@code /connections/oven-1}
   * @param details an object that holds no secret
   */
  @SeparateTransaction
  public long record(String actor, String action, String target, JsonNode details) {
    AuditEntry entry = new AuditEntry(actor, action, target, details);
    entities.persist(entry);
    entities.flush();
    return entry.id();
  }

  /** Adds how it ended to an entry that was made before the act. */
  @SeparateTransaction
  public void complete(long id, ObjectNode outcome) {
    entities.find(AuditEntry.class, id).add(outcome);
  }

  /** Newest first. */
  public Page<AuditEntry> list(AuditFilter filter, Page.Window window) {
    return new Page<>(
        window.of(query("e", filter, " order by e.id desc", AuditEntry.class)),
        query("count(e)", filter, "", Long.class).getSingleResult());
  }

  @Transactional
  int deleteBefore(Instant time, int most) {
    return entities
        .createNativeQuery(
            "delete from audit_entry where id in (select id from audit_entry where at < ? limit ?)")
        .setParameter(1, Timestamp.from(time))
        .setParameter(2, most)
        .executeUpdate();
  }

  private <T> TypedQuery<T> query(
      String selected, AuditFilter filter, String order, Class<T> type) {
    StringBuilder text = new StringBuilder("select " + selected + " from AuditEntry e");
    List<Object> values = new ArrayList<>();
    filter
        .conditions()
        .forEach(
            (condition, value) -> {
              text.append(values.isEmpty() ? " where " : " and ");
              values.add(value);
              text.append(condition).append(" ?").append(values.size());
            });
    TypedQuery<T> query = entities.createQuery(text + order, type);
    for (int index = 0; index < values.size(); index++) {
      query.setParameter(index + 1, values.get(index));
    }
    return query;
  }
}
