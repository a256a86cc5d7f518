package io.millrace.ejb.support;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Statements on the server's data source. */
@ApplicationScoped
public class PooledSql implements Sql {
  @Resource(lookup = Database.JNDI_NAME)
  private DataSource database;

  @Override
  public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) {
    return Sql.on(database).query(sql, reader, values);
  }
}
