import type { JsonObject } from '../../api/json';
import { edgeKey, isNote, noteEntries, noteKey, notesOf } from '../workflow/document';
import { handlesOf, OUTPUT } from '../workflow/handles';
import { arrange, COLUMN_GAP, NODE_WIDTH, nodeHeight, ROW_GAP, snap } from '../workflow/layout';
import {
  labelOf,
  type NodeType,
  type NodeTypes,
  type Note,
  type Position,
  type WorkflowDocument,
  type WorkflowNode,
} from '../workflow/model';
import { freeName } from '../workflow/rename';
import { downstreamOf, edgeBetween } from './edges';

/** Where the next node goes: after a handle, into an edge, at a point, or after a handle at a point. */
export interface Slot {
  after?: { nodeId: string; handle: string };
  intoEdge?: string;
  position?: Position;
}

export type Box = Partial<Pick<Note, 'position' | 'width' | 'height'>>;

const COLUMN = NODE_WIDTH + COLUMN_GAP;
const ORIGIN = { x: 0, y: 0 };

/** @param others with the nodes that were deleted since saving, whose secrets and Buffer items go by id */
export function newNode(type: NodeType, data: JsonObject, others: WorkflowNode[]): WorkflowNode {
  const id = freeName(
    `${type.type.replace(/\W/g, '_')}_1`,
    '_',
    new Set(others.map((node) => node.id)),
  );
  return { id, type: type.type, data: { label: type.title, ...data } };
}

/** The first place at or below `wanted` where a node covers no other. */
function freePlace(
  document: WorkflowDocument,
  types: NodeTypes,
  wanted: Position,
  height: number,
): Position {
  let { y } = wanted;
  const column = document.nodes
    .map((node) => ({
      ...(node.position ?? ORIGIN),
      height: nodeHeight(handlesOf(node, types.get(node.type))),
    }))
    .filter((box) => Math.abs(box.x - wanted.x) < NODE_WIDTH)
    .sort((a, b) => a.y - b.y);
  for (const box of column) {
    if (y < box.y + box.height + ROW_GAP / 2 && box.y < y + height + ROW_GAP / 2)
      y = box.y + box.height + ROW_GAP;
  }
  return snap({ x: wanted.x, y });
}

function insert(
  document: WorkflowDocument,
  node: WorkflowNode,
  exit: string,
  key: string,
): WorkflowDocument {
  const edge = document.edges.find((other) => edgeKey(other) === key);
  if (!edge) return { ...document, nodes: [...document.nodes, { ...node, position: ORIGIN }] };
  const behind = downstreamOf(document.edges, edge.target);
  const position = document.nodes.find((other) => other.id === edge.target)?.position ?? ORIGIN;
  const pushed = document.nodes.map((other) =>
    behind.has(other.id) && other.position
      ? { ...other, position: { ...other.position, x: other.position.x + COLUMN } }
      : other,
  );
  return {
    ...document,
    nodes: [...pushed, { ...node, position }],
    // In the old edge's place, since the order of edges is the order of running.
    edges: document.edges.flatMap((other) =>
      other === edge
        ? [{ ...edge, target: node.id }, edgeBetween(node.id, exit, edge.target)]
        : [other],
    ),
  };
}

export function addNode(
  document: WorkflowDocument,
  types: NodeTypes,
  fresh: WorkflowNode,
  slot: Slot,
): WorkflowDocument {
  const label = freeName(labelOf(fresh), ' ', new Set(document.nodes.map(labelOf)));
  const node = { ...fresh, data: { ...fresh.data, label } };
  const type = types.get(node.type);
  const handles = handlesOf(node, type);
  if (slot.intoEdge && !type?.trigger)
    return insert(document, node, handles[0]?.id ?? OUTPUT, slot.intoEdge);
  const source = type?.trigger
    ? undefined
    : document.nodes.find((other) => other.id === slot.after?.nodeId);
  const from = source?.position ?? ORIGIN;
  const position = freePlace(
    document,
    types,
    slot.position ?? { x: from.x + COLUMN, y: from.y },
    nodeHeight(handles),
  );
  const edges = source && slot.after ? [edgeBetween(source.id, slot.after.handle, node.id)] : [];
  return {
    ...document,
    nodes: [...document.nodes, { ...node, position }],
    edges: [...document.edges, ...edges],
  };
}

/** Removes the nodes, edges and notes with these keys, and the edges of those nodes. */
export function remove(document: WorkflowDocument, keys: ReadonlySet<string>): WorkflowDocument {
  if (keys.size === 0) return document;
  return {
    ...changeNotes(document, (note) => (keys.has(noteKey(note)) ? undefined : note)),
    nodes: document.nodes.filter((node) => !keys.has(node.id)),
    edges: document.edges.filter(
      (edge) => ![edgeKey(edge), edge.source, edge.target].some((key) => keys.has(key)),
    ),
  };
}

/** Moves nodes, and moves or resizes notes, by their keys. */
export function reshape(
  document: WorkflowDocument,
  boxes: ReadonlyMap<string, Box>,
): WorkflowDocument {
  return {
    ...changeNotes(document, (note) => ({ ...note, ...boxes.get(noteKey(note)) })),
    nodes: document.nodes.map((node) => {
      const position = boxes.get(node.id)?.position;
      return position ? { ...node, position: { ...node.position, ...position } } : node;
    }),
  };
}

/** Lays the nodes out, and lifts each note that they would cover into a row above all else. */
export function tidy(document: WorkflowDocument, types: NodeTypes): WorkflowDocument {
  const arranged = arrange(document, types);
  const covered = ({ position: { x, y }, width, height }: Note) =>
    arranged.nodes.some((node) => {
      const at = node.position ?? ORIGIN;
      const bottom = at.y + nodeHeight(handlesOf(node, types.get(node.type)));
      return at.x < x + width && x < at.x + NODE_WIDTH && at.y < y + height && y < bottom;
    });
  const staying = notesOf(arranged).filter((note) => !covered(note));
  const top = Math.min(0, ...staying.map((note) => note.position.y)) - ROW_GAP;
  let left = 0;
  return changeNotes(arranged, (note) => {
    if (staying.includes(note)) return note;
    const position = snap({ x: left, y: top - note.height });
    left += note.width + COLUMN_GAP;
    return { ...note, position };
  });
}

export function newNoteId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');
}

export function addNotes(document: WorkflowDocument, notes: Note[]): WorkflowDocument {
  return notes.length === 0
    ? document
    : { ...document, notes: [...noteEntries(document), ...notes] };
}

/** `change` gives undefined to remove a note. */
export function changeNotes(
  document: WorkflowDocument,
  change: (note: Note) => Note | undefined,
): WorkflowDocument {
  const entries = noteEntries(document);
  if (!entries.some(isNote)) return document;
  return {
    ...document,
    notes: entries.flatMap((entry) => (isNote(entry) ? (change(entry) ?? []) : [entry])),
  };
}
