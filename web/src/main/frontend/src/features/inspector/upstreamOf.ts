import type { Json, JsonObject } from '../../api/json';
import type { Upstream } from '../forms/expression/upstream';
import { asList, asRecord } from '../forms/record';
import {
  labelOf,
  type NodeTypes,
  type WorkflowDocument,
  type WorkflowEdge,
} from '../workflow/model';

const MOST_ITEMS = 200;

export function sampleOf(samples: JsonObject, nodeId: string): Json | undefined {
  return Object.hasOwn(samples, nodeId) ? samples[nodeId] : undefined;
}

export function edgesInto(document: WorkflowDocument, nodeId: string): WorkflowEdge[] {
  return document.edges.filter(({ target }) => target === nodeId);
}

/** The edges that lead to a node, nearest first. */
function edgesAbove(document: WorkflowDocument, nodeId: string): WorkflowEdge[] {
  const reached = new Set([nodeId]);
  const edges: WorkflowEdge[] = [];
  for (const id of reached) {
    for (const edge of edgesInto(document, id)) {
      edges.push(edge);
      reached.add(edge.source);
    }
  }
  return edges;
}

function position(index: number, total: number): JsonObject {
  return { index, total, first: index === 0, last: index === total - 1 };
}

/** What a node's templates would see, going by the sample outputs of the nodes above it. */
export function upstreamOf(
  document: WorkflowDocument,
  nodeId: string,
  types: NodeTypes,
  samples: JsonObject,
): Upstream {
  const nodes = new Map(document.nodes.map((node) => [node.id, node]));
  const typeOf = (id: string) => nodes.get(id)?.type ?? '';
  const edges = edgesAbove(document, nodeId);
  const above = [...new Set(edges.map(({ source }) => source))].flatMap(
    (id) => nodes.get(id) ?? [],
  );
  const sampled = above.filter(({ id }) => Object.hasOwn(samples, id));

  // The recorded output of a For Each or a Buffer is the list of all that it gave out.
  const itemsOf = (id: string) => asList(sampleOf(samples, id));
  const payloadsOf = ({ source, sourceHandle }: WorkflowEdge): Json[] => {
    const output = sampleOf(samples, source);
    if (output === undefined || sourceHandle === 'error') return [];
    if (typeOf(source) === 'buffer') return itemsOf(source).slice(0, MOST_ITEMS);
    if (typeOf(source) !== 'for_each_node') return [output];
    const items = sourceHandle === 'done' ? [] : itemsOf(source);
    return items
      .slice(0, MOST_ITEMS)
      .map((item, index) => ({ ...asRecord(item), item, _loop: position(index, items.length) }));
  };
  const loopEdge = edges.find(
    ({ source, sourceHandle }) => typeOf(source) === 'for_each_node' && sourceHandle !== 'done',
  );
  const items = loopEdge ? itemsOf(loopEdge.source) : [];
  const trigger = sampled.find(({ type }) => types.get(type)?.trigger);

  return {
    inputs: edgesInto(document, nodeId).flatMap(payloadsOf),
    trigger: trigger && samples[trigger.id],
    outputs: Object.fromEntries(sampled.map(({ id }) => [id, samples[id] ?? null])),
    labels: Object.fromEntries(above.map((node) => [node.id, labelOf(node)])),
    ...(items.length > 0 && { item: items[0], loop: position(0, items.length) }),
  };
}
