package io.millrace.nodes.sql;

import java.util.Optional;
import javax.sql.DataSource;

/** The application server's data sources. */
public interface DataSources {
  Optional<DataSource> find(JndiName name);
}
