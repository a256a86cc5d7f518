package io.millrace.ejb.sql;

import io.millrace.ejb.support.Jndi;
import io.millrace.nodes.sql.DataSources;
import io.millrace.nodes.sql.JndiName;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import javax.sql.DataSource;

/** Looks data sources up in the server's JNDI tree. */
@ApplicationScoped
public class ServerDataSources implements DataSources {
  @Override
  public Optional<DataSource> find(JndiName name) {
    return Jndi.find(name.value(), DataSource.class);
  }
}
