package io.millrace.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.jspecify.annotations.Nullable;

@FunctionType(id = "opcua.browse", title = "Browse", node = "opcua.browse")
@Doc("Lists the nodes under a node.")
record BrowseNodes(
    @Doc("Where to start. The default is the Objects folder.") @Default("i=85") String nodeId,
    @Doc("How many levels to list.") @Default("1") @Min(1) @Max(20) int depth,
    @Doc("The most nodes to list. If there are more, `truncated` is true.")
        @Default("1000")
        @Min(1)
        @Max(100_000)
        int limit)
    implements Operation<UaConfig, UaLink>, Checked {

  @Override
  public void check(Problems problems) {
    NodeIdText.check(problems, "nodeId", List.of(nodeId));
  }

  @Override
  public JsonNode run(UaLink link, Call<UaConfig> call) throws IOException {
    List<NodeId> level = List.of(link.resolve(nodeId));
    Set<NodeId> seen = new HashSet<>(level);
    ArrayNode nodes = Json.array();
    for (int down = 0; down < depth; down++) {
      List<NodeId> next = new ArrayList<>();
      for (NodeId parent : level) {
        for (ReferenceDescription child : children(link, parent)) {
          Optional<NodeId> id = child.getNodeId().toNodeId(link.client().getNamespaceTable());
          if (id.isEmpty() || !seen.add(id.get())) {
            continue;
          }
          if (nodes.size() == limit) {
            return Json.object().put("truncated", true).set("nodes", nodes);
          }
          next.add(id.get());
          nodes
              .addObject()
              .put("nodeId", id.get().toParseableString())
              .put("parentId", parent.toParseableString())
              .put("browseName", child.getBrowseName().getName())
              .put("displayName", child.getDisplayName().getText())
              .put("nodeClass", String.valueOf(child.getNodeClass()));
        }
      }
      level = next;
    }
    return Json.object().put("truncated", false).set("nodes", nodes);
  }

  private List<ReferenceDescription> children(UaLink link, NodeId parent) throws IOException {
    var request =
        new BrowseDescription(
            parent,
            BrowseDirection.Forward,
            NodeIds.HierarchicalReferences,
            true,
            uint(0),
            uint(BrowseResultMask.All.getValue()));
    BrowseResult page = link.ask(() -> link.client().browseAsync(request));
    List<ReferenceDescription> found = new ArrayList<>();
    while (true) {
      if (page.getStatusCode().isBad()) {
        throw Statuses.failure("cannot browse " + parent.toParseableString(), page.getStatusCode());
      }
      found.addAll(listOf(page.getReferences()));
      ByteString rest = page.getContinuationPoint();
      if (rest.isNullOrEmpty()) {
        return found;
      }
      boolean enough = found.size() > limit;
      var reply = link.ask(() -> link.client().browseNextAsync(enough, List.of(rest)));
      if (enough) {
        return found;
      }
      page = UaLink.results(listOf(reply.getResults()), 1).get(0);
    }
  }

  private static <T> List<T> listOf(T @Nullable [] array) {
    return array == null ? List.of() : List.of(array);
  }
}
