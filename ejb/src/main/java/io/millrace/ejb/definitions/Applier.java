package io.millrace.ejb.definitions;

import static java.util.Objects.requireNonNull;

import io.millrace.connector.profile.Profile;
import io.millrace.connector.run.ConnectionRegistry;
import io.millrace.connector.run.Connections;
import io.millrace.connector.run.LinkOwner;
import io.millrace.connector.run.WriteAudit;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.node.Services;
import io.millrace.ejb.connections.ConnectionEditor;
import io.millrace.ejb.engine.BeanServices;
import io.millrace.ejb.users.Actor;
import io.millrace.ejb.workflows.Activating;
import io.millrace.ejb.workflows.LiveSet;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.ejb.workflows.WorkflowEditor;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.ejb.workflows.WorkflowVersion;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Brings the server in line with a folder of definitions, after checking all of it. */
@ApplicationScoped
public class Applier {
  @Inject private DefinitionFiles server;
  @Inject private ConnectionEditor connections;
  @Inject private ConnectionRegistry registry;
  @Inject private WriteAudit audit;
  @Inject private WorkflowEditor workflows;
  @Inject private LiveWorkflows live;
  @Inject private BeanServices services;
  @Inject private Event<Activating> activating;

  public Report plan(Folder folder) {
    Plan plan = check(folder);
    return Report.of(plan, plan.workflows().stream().map(Plan.WorkflowStep::change));
  }

  /** If it is cut short, applying again does the rest. */
  public synchronized Report apply(Folder folder, Actor admin) {
    Plan plan = check(folder);
    // First, so that these never run on the connections that were changed for their successors.
    pauses(plan).forEach(live::pause);
    for (Plan.ConnectionStep step : plan.connections()) {
      if (step.change().changesAnything()) {
        connections.save(step.id(), step.accepted().plain(), admin.name());
      }
    }
    Map<String, Change> saved = new LinkedHashMap<>();
    plan.workflows().forEach(step -> saved.put(step.change().file(), save(step, admin)));
    for (Plan.WorkflowStep step : activations(plan)) {
      live.activate(requireNonNull(requireNonNull(saved.get(step.change().file())).workflowId()));
    }
    return Report.of(plan, saved.values().stream());
  }

  private static List<Long> pauses(Plan plan) {
    return plan.workflows().stream()
        .map(Plan.WorkflowStep::change)
        .filter(change -> change.live() == Change.Live.PAUSE)
        .map(change -> requireNonNull(change.workflowId()))
        .toList();
  }

  private Change save(Plan.WorkflowStep step, Actor admin) {
    Change change = step.change();
    WorkflowEntity before = step.before();
    if (before == null) {
      return new Change(
          change.file(),
          change.save(),
          workflows.create(step.document(), admin).id(),
          change.live());
    }
    if (change.save() == Change.Save.UPDATE) {
      workflows.update(before.id(), step.document(), before.latestVersion(), admin);
    }
    return change;
  }

  private Plan check(Folder folder) {
    Plan plan = new Planning(server, connections, workflows, folder).plan(this::servicesAfter);
    rehearseActivations(plan);
    return plan;
  }

  /**
   * Those that are live already go first, since they may give up a webhook path that another takes.
   */
  private static List<Plan.WorkflowStep> activations(Plan plan) {
    return plan.workflows().stream()
        .filter(step -> step.change().live() == Change.Live.ACTIVATE)
        .sorted(
            Comparator.comparing(
                step -> step.before() == null || step.before().liveVersion() == null))
        .toList();
  }

  private void rehearseActivations(Plan plan) {
    List<WorkflowVersion> versions = new ArrayList<>(live.current().versions());
    pauses(plan).forEach(id -> versions.removeIf(version -> version.workflowId() == id));
    Problems problems = new Problems();
    for (Plan.WorkflowStep step : activations(plan)) {
      Long id = step.change().workflowId();
      versions.removeIf(version -> Objects.equals(id, version.workflowId()));
      WorkflowVersion version = new WorkflowVersion(id == null ? 0 : id, 0, step.workflow());
      Problems found = new Problems();
      activating.fire(new Activating(version, new LiveSet(List.copyOf(versions)), found));
      found.list().stream()
          // The observers do not know the planned connections, against which it has been checked.
          .filter(problem -> !problem.field().equals("connectionId"))
          .forEach(problem -> problems.add(step.change().file(), problem.toString()));
      versions.add(version);
    }
    problems.throwIfAny();
  }

  private Services servicesAfter(List<Plan.ConnectionStep> steps) {
    Map<String, Profile> profiles = new HashMap<>();
    connections
        .all()
        .forEach(
            saved ->
                registry
                    .find(saved.stored().id())
                    .ifPresent(profile -> profiles.put(profile.id(), profile)));
    steps.forEach(step -> profiles.put(step.id(), step.accepted().profile()));
    ConnectionRegistry planned =
        new ConnectionRegistry(
            adapter -> {
              throw new NodeFailure(ErrorCode.CONFIG_ERROR, "A plan reaches no device");
            },
            audit,
            services,
            LinkOwner.ALWAYS_HERE);
    profiles.values().forEach(planned::put);
    return new Services() {
      @Override
      public <T> T service(Class<T> type) {
        return type == Connections.class ? type.cast(planned) : services.service(type);
      }
    };
  }
}
