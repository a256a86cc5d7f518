package io.millrace.ejb.engine;

import io.millrace.core.node.Services;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives nodes the CDI bean that implements the interface that they ask for. */
@ApplicationScoped
public class BeanServices implements Services {
  private final Map<Class<?>, Object> found = new ConcurrentHashMap<>();

  @Inject private BeanManager beans;

  @Override
  public <T> T service(Class<T> type) {
    Object service = found.get(type);
    if (service == null) {
      service = beans.createInstance().select(type).get();
      found.put(type, service);
    }
    return type.cast(service);
  }
}
