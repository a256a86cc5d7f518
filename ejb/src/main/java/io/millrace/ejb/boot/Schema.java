package io.millrace.ejb.boot;

import io.millrace.ejb.support.Database;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Brings the database up to this release. */
@ApplicationScoped
public class Schema {
  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  void migrate() {
    Flyway.configure(Schema.class.getClassLoader())
        .dataSource(database)
        // By default Flyway accepts a schema from a later release, which this one could damage.
        .ignoreMigrationPatterns(new String[0])
        .failOnMissingLocations(true)
        .load()
        .migrate();
  }
}
