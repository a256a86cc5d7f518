package io.millrace.ejb.boot;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Payara looks for an entity manager's persistence unit at its first use, in the module of whoever
 * is calling, and the web module has none. So each is used once from here, the EJB module.
 */
@ApplicationScoped
public class PersistenceBinding {
  @Inject private BeanManager beans;

  void bindAll() {
    for (Bean<?> bean : beans.getBeans(Object.class, Any.Literal.INSTANCE)) {
      if (bean.getScope() == ApplicationScoped.class
          && bean.getTypes().contains(bean.getBeanClass())) {
        Stream.<Class<?>>iterate(bean.getBeanClass(), Objects::nonNull, Class::getSuperclass)
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(field -> field.isAnnotationPresent(PersistenceContext.class))
            .forEach(field -> bind(bean, field));
      }
    }
  }

  private <T> void bind(Bean<T> bean, Field field) {
    T store =
        beans.getContext(ApplicationScoped.class).get(bean, beans.createCreationalContext(bean));
    try {
      field.setAccessible(true);
      ((EntityManager) field.get(store)).getEntityManagerFactory();
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
