package io.millrace.ejb.boot;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Creates this module's beans at the start, and those of plugins that have an entity manager. So a
 * wrong setting stops the start and not the first run. Also, Payara silently injects nothing into a
 * bean that is first used on a thread outside any component, such as an adapter's.
 */
@ApplicationScoped
public class EagerBeans {
  private static final String OURS = "io.millrace.ejb.";

  @Inject private BeanManager beans;

  void createAll() {
    for (Bean<?> bean : beans.getBeans(Object.class, Any.Literal.INSTANCE)) {
      if (bean.getScope() == ApplicationScoped.class) {
        List<Field> entityManagers = entityManagersOf(bean);
        if (bean.getBeanClass().getName().startsWith(OURS) || !entityManagers.isEmpty()) {
          Object created = create(bean);
          entityManagers.forEach(field -> bind(created, field));
        }
      }
    }
  }

  private static List<Field> entityManagersOf(Bean<?> bean) {
    boolean produced = !bean.getTypes().contains(bean.getBeanClass());
    return produced
        ? List.of()
        : Stream.<Class<?>>iterate(bean.getBeanClass(), Objects::nonNull, Class::getSuperclass)
            .flatMap(type -> Stream.of(type.getDeclaredFields()))
            .filter(field -> field.isAnnotationPresent(PersistenceContext.class))
            .toList();
  }

  private <T> T create(Bean<T> bean) {
    return beans.getContext(ApplicationScoped.class).get(bean, beans.createCreationalContext(bean));
  }

  /**
   * Payara looks for an entity manager's persistence unit at its first use, in the module of
   * whoever is calling, and the web module has none. So each is used once from here.
   */
  private static void bind(Object bean, Field entityManager) {
    try {
      entityManager.setAccessible(true);
      ((EntityManager) entityManager.get(bean)).getEntityManagerFactory();
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
