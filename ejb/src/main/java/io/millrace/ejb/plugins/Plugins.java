package io.millrace.ejb.plugins;

import io.millrace.ejb.boot.Started;
import io.millrace.nodes.event.EventCatalog;
import io.millrace.plugin.EventType;
import io.millrace.plugin.MillraceStarting;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;

/** The installed plugins, for injection. */
@ApplicationScoped
public class Plugins implements EventCatalog {
  private final Registrations registrations = Registrations.installed();
  private final PluginJson json = new PluginJson(registrations);

  @Inject private Event<MillraceStarting> starting;

  public Registrations registrations() {
    return registrations;
  }

  public PluginJson json() {
    return json;
  }

  @Override
  public List<String> identifiers() {
    return registrations.events().stream().map(EventType::identifier).toList();
  }

  void start(@Observes Started event) {
    starting.fire(new MillraceStarting());
  }
}
