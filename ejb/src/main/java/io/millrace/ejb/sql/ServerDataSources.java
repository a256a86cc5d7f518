package io.millrace.ejb.sql;

import io.millrace.nodes.sql.DataSources;
import io.millrace.nodes.sql.JndiName;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;

/** Looks data sources up in the server's JNDI tree. */
@ApplicationScoped
public class ServerDataSources implements DataSources {
  @Override
  // A JndiName admits no scheme but java:, so the look-up cannot leave this server.
  @SuppressWarnings("BanJNDI")
  public Optional<DataSource> find(JndiName name) {
    try {
      return InitialContext.doLookup(name.value()) instanceof DataSource source
          ? Optional.of(source)
          : Optional.empty();
    } catch (NamingException notBound) {
      return Optional.empty();
    }
  }
}
