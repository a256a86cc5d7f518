package io.millrace.ejb.boot;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;

/**
 * Payara silently injects nothing into a bean that is first used on a thread outside any component,
 * such as an adapter's. So all of this module's beans are created at the start.
 */
@ApplicationScoped
public class EagerBeans {
  private static final String OURS = "io.millrace.ejb.";

  @Inject private BeanManager beans;

  void createAll() {
    for (Bean<?> bean : beans.getBeans(Object.class, Any.Literal.INSTANCE)) {
      if (bean.getScope() == ApplicationScoped.class
          && bean.getBeanClass().getName().startsWith(OURS)) {
        create(bean);
      }
    }
  }

  private <T> void create(Bean<T> bean) {
    beans.getContext(ApplicationScoped.class).get(bean, beans.createCreationalContext(bean));
  }
}
