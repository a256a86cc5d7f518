package io.millrace.ejb.objects;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which objects a list shows. A part that is null lets all through. */
public record ObjectFilter(
    @Nullable String type, @Nullable String domain, @Nullable String tag, @Nullable String search) {

  /** The query for the objects {@code o} that pass. */
  <T> TypedQuery<T> query(EntityManager entities, String select, String order, Class<T> result) {
    Map<String, String> conditions = new LinkedHashMap<>();
    conditions.put("o.type = ?", type);
    conditions.put("o.domain = ?", domain);
    conditions.put("o.id in (select x.id from RegisteredObject x join x.tags t where t = ?)", tag);
    conditions.put(
        "(locate(lower(?), lower(o.id)) > 0 or locate(lower(?), lower(o.name)) > 0)", search);
    conditions.values().removeIf(Objects::isNull);
    StringBuilder text = new StringBuilder("select " + select + " from RegisteredObject o");
    List<String> values = new ArrayList<>();
    conditions.forEach(
        (condition, value) -> {
          values.add(value);
          text.append(values.size() == 1 ? " where " : " and ")
              .append(condition.replace("?", "?" + values.size()));
        });
    TypedQuery<T> query = entities.createQuery(text + order, result);
    for (int place = 1; place <= values.size(); place++) {
      query.setParameter(place, values.get(place - 1));
    }
    return query;
  }
}
