package io.millrace.ejb.buffers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.json.Json;
import io.millrace.core.node.ItemQueue;
import io.millrace.core.view.Times;
import io.millrace.ejb.journal.NodeQueues;
import io.millrace.ejb.runs.Admission;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.workflows.LiveNode;
import io.millrace.ejb.workflows.LiveWorkflows;
import io.millrace.ejb.workflows.Versions;
import io.millrace.ejb.workflows.WorkflowEntity;
import io.millrace.ejb.workflows.WorkflowStore;
import io.millrace.nodes.buffer.Buffer;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What operators see of a workflow's Buffers, and what they can do to them. */
@ApplicationScoped
public class Buffers {
  @PersistenceContext private EntityManager entities;
  @Inject private NodeQueues queues;
  @Inject private Versions versions;
  @Inject private LiveWorkflows live;
  @Inject private WorkflowStore workflows;

  /** The Buffers of each workflow that is live with one, or that holds items. */
  public List<JsonNode> inUse() {
    List<?> holders =
        entities
            .createNativeQuery("select distinct workflow_id from node_queue where item_count > 0")
            .getResultList();
    return workflows.all().stream()
        .filter(workflow -> holders.contains(workflow.id()) || hasLiveBuffer(workflow.id()))
        .flatMap(this::listWithWorkflow)
        .toList();
  }

  private boolean hasLiveBuffer(long workflowId) {
    return live.current()
        .of(workflowId)
        .filter(version -> !LiveNode.in(version, Buffer.Config.class).isEmpty())
        .isPresent();
  }

  private Stream<JsonNode> listWithWorkflow(WorkflowEntity workflow) {
    try {
      return list(workflow.id()).stream()
          .map(
              state ->
                  Json.shallowCopy(state)
                      .put("workflowId", workflow.id())
                      .put("workflowTitle", workflow.title()));
    } catch (InvalidDocumentException | Refusal unreadableOrJustDeleted) {
      // One such workflow must not hide the Buffers of all others.
      return Stream.empty();
    }
  }

  /** The Buffers of the live and the latest version, and removed ones that still hold items. */
  public List<JsonNode> list(long workflowId) {
    Map<String, LiveNode<Buffer.Config>> nodes = nodes(workflowId);
    return Stream.concat(nodes.keySet().stream(), holding(workflowId).stream())
        .distinct()
        .<JsonNode>map(
            id -> queues.locked(workflowId, id, queue -> state(id, nodes.get(id), queue)))
        .toList();
  }

  public JsonNode get(long workflowId, String nodeId) {
    LiveNode<Buffer.Config> node = find(workflowId, nodeId);
    return queues.locked(
        workflowId,
        nodeId,
        queue ->
            state(nodeId, node, queue)
                .<ObjectNode>set("items", Json.array().addAll(queue.items())));
  }

  /** Drops all items, and tells how many those were. */
  public JsonNode clear(long workflowId, String nodeId) {
    LiveNode<Buffer.Config> node = find(workflowId, nodeId);
    return queues.locked(
        workflowId,
        nodeId,
        queue -> {
          int held = queue.count();
          queue.removeOldest(held);
          return state(nodeId, node, queue).put("cleared", held);
        });
  }

  /** The run that gives out what a Buffer holds. */
  public Admission flush(long workflowId, String nodeId) {
    LiveNode<Buffer.Config> node = find(workflowId, nodeId);
    if (node == null) {
      throw Refusal.conflict(
          "The Buffer '%s' has been removed. Add one with that id to flush its items, or clear it"
              .formatted(nodeId));
    }
    return Admission.of(node, Buffer.FlushReason.REQUEST.payload());
  }

  /** Null for a Buffer that has been removed and still holds items. */
  private @Nullable LiveNode<Buffer.Config> find(long workflowId, String nodeId) {
    LiveNode<Buffer.Config> node = nodes(workflowId).get(nodeId);
    if (node == null && !holding(workflowId).contains(nodeId)) {
      throw Refusal.notFound("Buffer", nodeId);
    }
    return node;
  }

  /** The live version comes first, so that a flush never sends live items through a draft. */
  private Map<String, LiveNode<Buffer.Config>> nodes(long workflowId) {
    Map<String, LiveNode<Buffer.Config>> nodes = new LinkedHashMap<>();
    Stream.concat(live.current().of(workflowId).stream(), Stream.of(versions.latest(workflowId)))
        .flatMap(version -> LiveNode.in(version, Buffer.Config.class).stream())
        .forEach(buffer -> nodes.putIfAbsent(buffer.node().id(), buffer));
    return nodes;
  }

  private List<String> holding(long workflowId) {
    List<?> ids =
        entities
            .createNativeQuery(
                "select node_id from node_queue where workflow_id = ?1 and item_count > 0 order by node_id")
            .setParameter(1, workflowId)
            .getResultList();
    return ids.stream().map(String::valueOf).toList();
  }

  private static ObjectNode state(
      String nodeId, @Nullable LiveNode<Buffer.Config> node, ItemQueue queue) {
    return Json.object()
        .put("nodeId", nodeId)
        .put("bufferCount", queue.count())
        .put("totalBytes", queue.bytes())
        .put("overflowMode", node == null ? null : ConfigBinder.nameOf(node.config().overflow()))
        .put("oldestAddedAt", queue.oldestAddedAt().map(Times::text).orElse(null))
        .put("removed", node == null);
  }
}
