package io.millrace.ejb.objects;

import io.millrace.nodes.objects.ObjectDescription;
import io.millrace.nodes.objects.ObjectRegistry;
import io.millrace.nodes.objects.Position;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The registry as nodes read it. Outlines are parsed once, and again only when they change. */
@ApplicationScoped
@Transactional(Transactional.TxType.SUPPORTS)
public class StoredRegistry implements ObjectRegistry {
  private static final String POSITIONS =
      "select o.id, o.domain, o.located, o.latitude, o.longitude from RegisteredObject o where ";

  /** Keeps a query well under the driver's limit on parameters. */
  private static final int NAMES_PER_QUERY = 5000;

  private record Parsed(String stamp, Outline outline) {}

  private final Map<String, Parsed> outlines = new ConcurrentHashMap<>();

  @PersistenceContext EntityManager entities;

  @Override
  public List<Located> withIds(List<String> ids) {
    return located(select(POSITIONS + "o.id in :names", ids));
  }

  @Override
  public List<Located> inDomains(List<String> domains) {
    return located(select(POSITIONS + "o.domain in :names order by o.id", domains));
  }

  @Override
  public List<ZoneObject> zonesWithIds(List<String> ids) {
    return zones(
        select("select o.id, o.outlineStamp from RegisteredObject o where o.id in :names", ids));
  }

  @Override
  public List<ZoneObject> zonesTagged(List<String> tags) {
    return zones(
        select(
            "select o.id, o.outlineStamp, t from RegisteredObject o join o.tags t where o.type = '"
                + ObjectDescription.ZONE_TYPE
                + "' and t in :names order by o.id",
            tags));
  }

  void forget(String id) {
    outlines.remove(id);
  }

  private static List<Located> located(List<Object[]> rows) {
    return rows.stream()
        .map(
            row ->
                new Located(
                    (String) row[0],
                    (String) row[1],
                    (Boolean) row[2] ? new Position((Double) row[3], (Double) row[4]) : null))
        .toList();
  }

  /** Each row is an id, its outline's stamp and perhaps a tag. */
  private List<ZoneObject> zones(List<Object[]> rows) {
    parseOutlines(rows.stream().filter(this::isStale).map(row -> (String) row[0]).toList());
    List<ZoneObject> zones = new ArrayList<>();
    for (Object[] row : rows) {
      Parsed parsed = outlines.get((String) row[0]);
      if (parsed != null) {
        zones.add(
            new ZoneObject(
                (String) row[0], row.length > 2 ? (String) row[2] : "", parsed.outline()));
      }
    }
    return zones;
  }

  private boolean isStale(Object[] row) {
    Parsed parsed = outlines.get((String) row[0]);
    return parsed == null || !parsed.stamp().equals(row[1]);
  }

  private void parseOutlines(List<String> ids) {
    String states =
        "select o.id, o.outlineStamp, o.state from RegisteredObject o where o.id in :names";
    for (Object[] row : select(states, ids)) {
      Outline outline = Outline.read(RegisteredObject.readState((String) row[2]).points());
      outlines.put((String) row[0], new Parsed((String) row[1], outline));
    }
  }

  private List<Object[]> select(String query, List<String> names) {
    List<Object[]> rows = new ArrayList<>();
    for (int from = 0; from < names.size(); from += NAMES_PER_QUERY) {
      List<String> part = names.subList(from, Math.min(names.size(), from + NAMES_PER_QUERY));
      rows.addAll(
          entities.createQuery(query, Object[].class).setParameter("names", part).getResultList());
    }
    return rows;
  }
}
