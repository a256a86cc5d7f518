package io.millrace.web.security;

import io.millrace.ejb.audit.AuditLog;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.users.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Gives each route the check of its {@code @RolesAllowed}, alike on every server, and puts those
 * that change something on record. A route that names no role is for admins.
 */
@Provider
@ApplicationScoped
public class AccessRules implements DynamicFeature {
  @Inject private AuditLog audit;

  static boolean onlyReads(String httpMethod) {
    return httpMethod.equals("GET") || httpMethod.equals("HEAD") || httpMethod.equals("OPTIONS");
  }

  @Override
  public void configure(ResourceInfo resource, FeatureContext route) {
    Method method = resource.getResourceMethod();
    // Ahead of the server's own check, whose refusal does not say which role is needed.
    route.register(new RoleCheck(leastRole(method)), Priorities.AUTHENTICATION - 1);
    if (!method.isAnnotationPresent(Unaudited.class)) {
      route.register(new AuditedRoute(audit), Priorities.AUTHENTICATION - 2);
    }
  }

  public static Role leastRole(Method method) {
    RolesAllowed allowed = method.getAnnotation(RolesAllowed.class);
    return allowed == null
        ? Role.ADMIN
        : Stream.of(allowed.value())
            .map(Role::ofKey)
            .min(Comparator.naturalOrder())
            .orElse(Role.ADMIN);
  }

  private static final class RoleCheck implements ContainerRequestFilter {
    private final Role least;

    RoleCheck(Role least) {
      this.least = least;
    }

    @Override
    public void filter(ContainerRequestContext request) {
      if (!request.getSecurityContext().isUserInRole(least.key())) {
        Actor actor = Callers.of(request.getSecurityContext());
        throw new Refusal(
            Refusal.Kind.FORBIDDEN,
            "This needs the role %s, and %s acts as %s"
                .formatted(least.key(), actor.name(), actor.role().key()));
      }
    }
  }
}
