package io.millrace.web.security;

import io.millrace.ejb.support.Allowances;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.users.Actor;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Holds each user, and each webhook, to so many requests a second. */
@ApplicationScoped
public class RequestRate {
  private static final String API_SETTING = "millrace.limits.api.rate";
  private static final String HOOK_SETTING = "millrace.limits.hook.rate";

  private record Limit(String setting, int perSecond, Allowances allowances) {
    static Limit of(String setting, int perSecond) {
      return new Limit(setting, perSecond, Allowances.perSecond(Math.max(1, perSecond)));
    }

    void admit(String caller) {
      if (perSecond > 0 && !allowances.trySpend(caller)) {
        throw Refusal.tooManyRequests(
            "More than %d requests a second (%s)".formatted(perSecond, setting), 1);
      }
    }
  }

  @Inject
  @ConfigProperty(name = API_SETTING, defaultValue = "5000")
  private int callsPerSecond;

  @Inject
  @ConfigProperty(name = HOOK_SETTING, defaultValue = "0")
  private int hooksPerSecond;

  private Limit calls;
  private Limit hooks;

  @PostConstruct
  void prepare() {
    calls = Limit.of(API_SETTING, callsPerSecond);
    hooks = Limit.of(HOOK_SETTING, hooksPerSecond);
  }

  void admitCall(Actor actor) {
    calls.admit(actor.name());
  }

  public void admitHook(String path) {
    hooks.admit(path);
  }
}
