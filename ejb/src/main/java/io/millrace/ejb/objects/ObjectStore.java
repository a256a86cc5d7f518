package io.millrace.ejb.objects;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.runs.Runs;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.nodes.objects.ObjectDescription;
import io.millrace.nodes.objects.ObjectState;
import io.millrace.nodes.objects.ObjectTrigger;
import io.millrace.nodes.objects.StateReport;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;

/** Changes and lists the registry's objects, and fires the triggers that watch them. */
@ApplicationScoped
@Transactional
public class ObjectStore {
  /** A name by which objects are grouped, and how many have it. */
  public record Group(String name, long objects) {}

  /** The ways in which objects are grouped. */
  public enum Grouping {
    TYPE("type", "registered_object"),
    DOMAIN("domain", "registered_object"),
    TAG("tag", "object_tag");

    /** Plain SQL, since in JPQL EclipseLink returns a tag's place in its list for the count. */
    private final String query;

    Grouping(String column, String table) {
      query =
          "select %1$s, count(*) from %2$s where %1$s <> '' group by 1 order by 1"
              .formatted(column, table);
    }
  }

  @PersistenceContext private EntityManager entities;
  @Inject private StoredRegistry registry;
  @Inject private LiveWorkflows live;
  @Inject private Runs runs;

  /** Creates an object, or describes it anew. */
  public ObjectNode put(String id, ObjectDescription description) {
    problemsWith(id).throwIfAny();
    // Takes the row's lock either way, so requests for the same new id take turns.
    entities
        .createNativeQuery(
            "insert into registered_object (id) values (?) on conflict (id) do update set id = excluded.id")
        .setParameter(1, id)
        .executeUpdate();
    RegisteredObject object = find(id, LockModeType.NONE);
    object.describe(description);
    return object.view();
  }

  public ObjectNode get(String id) {
    return find(id, LockModeType.NONE).view();
  }

  public ObjectState stateOf(String id) {
    return find(id, LockModeType.NONE).state();
  }

  public void delete(String id) {
    entities.remove(find(id, LockModeType.PESSIMISTIC_WRITE));
    registry.forget(id);
  }

  /**
   * Stores a state together with the runs that it starts. The row's lock has each report compared
   * with the one before it, so a crossing is seen once however many requests race.
   */
  public ObjectNode report(String id, ObjectState state) {
    RegisteredObject object = find(id, LockModeType.PESSIMISTIC_WRITE);
    StateReport report = object.report(state, Instant.now());
    ObjectNode reply = object.view();
    ArrayNode executions = reply.putArray("executions");
    for (LiveNode<ObjectTrigger.Config> trigger :
        live.current().nodes(ObjectTrigger.Config.class)) {
      for (ObjectNode event : ObjectTrigger.events(trigger.config(), report, registry)) {
        executions.add(runs.startInTransaction(Admission.of(trigger, event), null).executionId());
      }
    }
    boolean isZone = report.object().type().equals(ObjectDescription.ZONE_TYPE);
    return reply.set("warnings", Json.of(state.warnings(isZone)));
  }

  public Page<ObjectNode> list(ObjectFilter filter, Page.Window window) {
    TypedQuery<RegisteredObject> query =
        filter
            .query(entities, "o", " order by o.id", RegisteredObject.class)
            .setHint("eclipselink.batch.type", "IN")
            .setHint("eclipselink.batch", "o.tags");
    long total = filter.query(entities, "count(o)", "", Long.class).getSingleResult();
    return new Page<>(window.of(query), total).map(RegisteredObject::view);
  }

  public List<Group> groups(Grouping grouping) {
    List<?> rows = entities.createNativeQuery(grouping.query).getResultList();
    return rows.stream()
        .map(Object[].class::cast)
        .map(row -> new Group((String) row[0], ((Number) row[1]).longValue()))
        .toList();
  }

  private RegisteredObject find(String id, LockModeType lock) {
    RegisteredObject object =
        problemsWith(id).count() > 0 ? null : entities.find(RegisteredObject.class, id, lock);
    if (object == null) {
      throw Refusal.notFound("object", id);
    }
    return object;
  }

  private static Problems problemsWith(String id) {
    Problems problems = new Problems();
    ObjectDescription.checkRequiredName(id, problems.in("id"));
    return problems;
  }
}
