package com.example.workorders;

import io.millrace.plugin.MillraceStarting;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnit;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The plugin's persistence unit, and its tables. */
@ApplicationScoped
public class Storage {
  @PersistenceUnit(unitName = "work-orders")
  private EntityManagerFactory unit;

  @Resource(lookup = "jdbc/millrace")
  private DataSource database;

  /** Millrace finds the models that can be queried in the units that are beans. */
  @Produces
  EntityManagerFactory unit() {
    return unit;
  }

  void createTables(@Observes MillraceStarting event) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          create schema if not exists work_orders;
          create table if not exists work_orders.customer (name text primary key, discount int not null);
          create table if not exists work_orders.work_order (
            number text primary key, quantity int not null, due date,
            customer text references work_orders.customer)
          """);
    }
  }
}
