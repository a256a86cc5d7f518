package io.millrace.ejb.events;

import io.millrace.ejb.plugins.Registrations;
import io.millrace.plugin.EventType;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.util.List;

/**
 * Adds an observer for each registered event class. One observer of {@code Object} would be called
 * for every CDI event in the application, such as the two of each request.
 */
public class EventObservers implements Extension {
  /** Passed on as an event, since in an EAR an extension's bean manager cannot see our beans. */
  record Heard(EventType type, Object event) {}

  void observeRegisteredEvents(@Observes AfterBeanDiscovery discovery, BeanManager beans) {
    for (EventType type : Registrations.installed().events()) {
      for (boolean async : List.of(false, true)) {
        discovery
            .addObserverMethod()
            .beanClass(Events.class)
            .observedType(type.eventClass())
            .async(async)
            .notifyWith(
                fired ->
                    beans.getEvent().select(Heard.class).fire(new Heard(type, fired.getEvent())));
      }
    }
  }
}
