package io.millrace.ejb.connections;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;

/** Connections in the database. */
@ApplicationScoped
public class ConnectionStore {
  @PersistenceContext private EntityManager entities;

  List<ConnectionEntity> all() {
    return entities
        .createQuery("select c from ConnectionEntity c", ConnectionEntity.class)
        .getResultList();
  }

  @Transactional
  void put(ConnectionEntity connection) {
    entities.merge(connection);
  }

  @Transactional
  void delete(String id) {
    entities
        .createQuery("delete from ConnectionEntity c where c.id = :id")
        .setParameter("id", id)
        .executeUpdate();
  }
}
