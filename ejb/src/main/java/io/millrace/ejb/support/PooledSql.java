package io.millrace.ejb.support;

import io.millrace.ejb.boot.Started;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Statements on the server's data source. */
@ApplicationScoped
public class PooledSql implements Sql {
  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  /** Has this bean made on a thread that can look up its data source. */
  void start(@Observes Started started) {}

  @Override
  public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
    return Sql.on(database).query(sql, reader, values);
  }
}
