package io.millrace.ejb.boot;

import io.millrace.ejb.support.Database;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.exception.FlywayValidateException;

/** Brings the database up to this release. */
@ApplicationScoped
public class Schema {
  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  void migrate() {
    Flyway flyway =
        Flyway.configure(Schema.class.getClassLoader())
            .dataSource(database)
            // By default Flyway accepts a schema from a later release, which this one could damage.
            .ignoreMigrationPatterns(new String[0])
            .failOnMissingLocations(true)
            .load();
    try {
      flyway.migrate();
    } catch (FlywayValidateException mismatch) {
      MigrationInfo current = flyway.info().current();
      if (current != null && current.getState() == MigrationState.FUTURE_SUCCESS) {
        throw new IllegalStateException(
            "The database is from a later release of Millrace (schema version %s), and nothing was changed"
                .formatted(current.getVersion()),
            mismatch);
      }
      throw mismatch;
    }
  }
}
