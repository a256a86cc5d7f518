package io.millrace.ejb.secrets;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.function.UnaryOperator;

/** The columns of the database in which encrypted secrets stand. */
@ApplicationScoped
public class SecretColumns {
  private record Place(String table, String column) {
    String holding() {
      return "from %s where %s like '%%mr1:%%'".formatted(table, column);
    }
  }

  /** A store that encrypts must be listed here, or a new key passes it by. */
  private static final List<Place> PLACES =
      List.of(
          new Place("workflow_version", "document"),
          new Place("connection", "document"),
          new Place("credential", "document"));

  @PersistenceContext private EntityManager entities;

  boolean holdSecrets() {
    return PLACES.stream()
        .flatMap(place -> rowsOf(place, "").stream().map(row -> read(place, row)))
        .anyMatch(text -> KeyRing.STORED.matcher(text).find());
  }

  /** Replaces each stored secret, all or none. */
  @Transactional
  void rewrite(UnaryOperator<String> change) {
    for (Place place : PLACES) {
      for (Object row : rowsOf(place, " for update")) {
        String changed =
            KeyRing.STORED
                .matcher(read(place, row))
                .replaceAll(secret -> change.apply(secret.group()));
        entities
            .createNativeQuery(
                "update %s set %s = ? where ctid = cast(? as tid)"
                    .formatted(place.table(), place.column()))
            .setParameter(1, changed)
            .setParameter(2, row)
            .executeUpdate();
      }
    }
  }

  /** Rows go by their place on disk, which fits any table and holds while they are locked. */
  private List<?> rowsOf(Place place, String lock) {
    return entities
        .createNativeQuery("select cast(ctid as text) " + place.holding() + lock)
        .getResultList();
  }

  private String read(Place place, Object row) {
    List<?> found =
        entities
            .createNativeQuery(
                "select %s %s and ctid = cast(? as tid)".formatted(place.column(), place.holding()))
            .setParameter(1, row)
            .getResultList();
    return found.isEmpty() ? "" : found.get(0).toString();
  }
}
