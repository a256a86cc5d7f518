package io.millrace.ejb.webhooks;

import io.millrace.ejb.group.Changes;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.Activating;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveSet;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.nodes.webhook.WebhookTrigger;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;

/** The paths at which live workflows take requests. */
@ApplicationScoped
public class Hooks {
  private volatile Map<String, LiveNode<WebhookTrigger.Config>> byPath = Map.of();
  private volatile boolean open;

  @Inject private LiveWorkflows workflows;
  @Inject private Changes changes;

  /** Refuses a path that is unknown or paused. */
  public LiveNode<WebhookTrigger.Config> at(String path) {
    // A sender gives up on a 404, which must therefore not stand for "not yet" or "not any more".
    if (!open) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "The server is starting or stopping");
    }
    if (!byPath.containsKey(path)) {
      changes.catchUp();
    }
    LiveNode<WebhookTrigger.Config> hook = byPath.get(path);
    if (hook == null) {
      throw new Refusal(Refusal.Kind.NOT_FOUND, "No active workflow has a webhook at this path");
    }
    return hook;
  }

  void follow(@Observes LiveSet live) {
    if (workflows.isClosed()) {
      open = false;
    } else {
      byPath = index(live);
      open = true;
    }
  }

  void refuseTakenPaths(@Observes Activating activating) {
    Map<String, LiveNode<WebhookTrigger.Config>> taken = index(activating.others());
    for (LiveNode<WebhookTrigger.Config> hook :
        LiveNode.in(activating.version(), WebhookTrigger.Config.class)) {
      LiveNode<WebhookTrigger.Config> holder = taken.putIfAbsent(hook.config().path(), hook);
      if (holder != null) {
        activating
            .problems()
            .ofNode(hook.node().id())
            .add(
                "path",
                "'%s' is taken by the node '%s' of workflow %d (%s)"
                    .formatted(
                        hook.config().path(),
                        holder.node().id(),
                        holder.workflowId(),
                        holder.version().workflow().title()));
      }
    }
  }

  private static Map<String, LiveNode<WebhookTrigger.Config>> index(LiveSet live) {
    Map<String, LiveNode<WebhookTrigger.Config>> index = new HashMap<>();
    live.nodes(WebhookTrigger.Config.class)
        .forEach(hook -> index.putIfAbsent(hook.config().path(), hook));
    return index;
  }
}
