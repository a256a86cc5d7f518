import { Graph, layout } from '@dagrejs/dagre';
import { handleOfEdge, handlesOf, type Handle } from './handles';
import type { NodeTypes, Position, WorkflowDocument } from './model';

export const NODE_WIDTH = 190;
export const COLUMN_GAP = 70;
/** Leaves room for the value that is shown under a node. */
export const ROW_GAP = 48;
export const GRID = 10;

// canvas.css draws a node with these heights.
const HEAD_HEIGHT = 52;
const ROW_HEIGHT = 22;

/** A node with one way out needs no name for it; any other lists them in rows. */
export function rowsOf(handles: readonly Handle[]): Handle[] {
  const outputs = handles.filter((handle) => !handle.failure);
  return outputs.length > 1 ? outputs : [];
}

export function nodeHeight(handles: readonly Handle[]): number {
  return HEAD_HEIGHT + rowsOf(handles).length * ROW_HEIGHT;
}

export function snap({ x, y }: Position): Position {
  return { x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID };
}

/** Places all nodes from left to right, with branches in the order of their handles. */
export function arrange(document: WorkflowDocument, types: NodeTypes): WorkflowDocument {
  const handles = new Map(
    document.nodes.map((node) => [node.id, handlesOf(node, types.get(node.type))]),
  );
  // Dagre keeps nodes in plain objects, where an id such as "constructor" would clash.
  const name = (id: string) => `node ${id}`;
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: ROW_GAP });
  // Equal boxes keep a chain on one line, since a node's input is at its head.
  const height = Math.min(
    nodeHeight([]) + 2 * ROW_HEIGHT,
    Math.max(0, ...[...handles.values()].map(nodeHeight)),
  );
  for (const [id, own] of handles) {
    graph.setNode(name(id), { width: NODE_WIDTH, height: Math.max(height, nodeHeight(own)) });
  }
  document.edges
    .filter((edge) => handles.has(edge.source) && handles.has(edge.target))
    .map((edge) => {
      const own = handles.get(edge.source) ?? [];
      return { edge, row: own.findIndex((handle) => handle.id === handleOfEdge(edge, own)) };
    })
    .sort((a, b) => a.row - b.row)
    .forEach(({ edge }) => graph.setEdge(name(edge.source), name(edge.target), {}));
  layout(graph, { disableOptimalOrderHeuristic: true });
  return {
    ...document,
    nodes: document.nodes.map((node) => {
      const box = graph.node(name(node.id)) as Position & { height: number };
      return { ...node, position: snap({ x: box.x - NODE_WIDTH / 2, y: box.y - box.height / 2 }) };
    }),
  };
}

/** Gives a place to each node that has none, below those that have one. */
export function placeMissing(document: WorkflowDocument, types: NodeTypes): WorkflowDocument {
  const missing = document.nodes.filter((node) => !node.position);
  if (missing.length === 0) return document;
  const bottoms = document.nodes.map((node) =>
    node.position
      ? node.position.y + nodeHeight(handlesOf(node, types.get(node.type))) + ROW_GAP
      : 0,
  );
  const top = Math.max(...bottoms);
  const places = new Map(
    arrange({ ...document, nodes: missing }, types).nodes.map((node) => [node.id, node.position]),
  );
  return {
    ...document,
    nodes: document.nodes.map((node) => {
      const place = node.position ? undefined : places.get(node.id);
      return place ? { ...node, position: snap({ x: place.x, y: place.y + top }) } : node;
    }),
  };
}
