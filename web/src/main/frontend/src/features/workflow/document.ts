import { isJsonObject, type Json, type JsonObject } from '../../api/json';
import { OUTPUT } from './handles';
import type { Note, Position, WorkflowDocument, WorkflowEdge, WorkflowNode } from './model';
import { textOf } from './textOf';

/** What a reply or an exported file says about a document, beside the document itself. */
const ENVELOPE = new Set([
  ...['id', 'version', 'active', 'liveVersion', 'fault', 'createdAt', 'createdBy', 'updatedAt'],
  ...['format', 'formatVersion', 'requires', 'baseVersion'],
]);

function objectsIn(list: Json | undefined): JsonObject[] {
  return Array.isArray(list) ? list.filter(isJsonObject) : [];
}

function numberOf(value: Json | undefined): number {
  return Number.parseFloat(textOf(value));
}

function positionOf(value: Json | undefined): Position | undefined {
  if (!isJsonObject(value)) return undefined;
  const position = { ...value, x: numberOf(value.x), y: numberOf(value.y) };
  return Number.isFinite(position.x + position.y) ? position : undefined;
}

function readNode({ position, ...node }: JsonObject): WorkflowNode {
  const place = positionOf(position);
  return {
    ...node,
    id: textOf(node.id),
    type: textOf(node.type),
    data: isJsonObject(node.data) ? node.data : {},
    ...(place && { position: place }),
  };
}

function readEdge({ sourceHandle, ...edge }: JsonObject): WorkflowEdge {
  const handle = textOf(sourceHandle);
  return {
    ...edge,
    source: textOf(edge.source),
    target: textOf(edge.target),
    ...(handle !== '' && { sourceHandle: handle }),
  };
}

/** Gives a reply, a file or pasted text the shape of a document. Fields that it does not know stay. */
export function readDocument(json: JsonObject): WorkflowDocument {
  return {
    ...Object.fromEntries(Object.entries(json).filter(([key]) => !ENVELOPE.has(key))),
    title: textOf(json.title),
    nodes: objectsIn(json.nodes).map(readNode),
    edges: objectsIn(json.edges).map(readEdge),
  };
}

export function emptyDocument(): WorkflowDocument {
  return { title: 'Untitled workflow', nodes: [], edges: [] };
}

/** Edges need no id, so their ends name them. No node's id holds a space. */
export function edgeKey(edge: WorkflowEdge): string {
  return `${edge.source} ${edge.sourceHandle ?? OUTPUT} ${edge.target}`;
}

/** Notes and nodes share the canvas and the selection; the space keeps their ids apart. */
export function noteKey(note: Note): string {
  return `note ${note.id}`;
}

export function isNote(entry: Json): entry is Note {
  return (
    isJsonObject(entry) &&
    typeof entry.id === 'string' &&
    typeof entry.text === 'string' &&
    isJsonObject(entry.position) &&
    [entry.position.x, entry.position.y, entry.width, entry.height].every(
      (n) => typeof n === 'number',
    )
  );
}

/** All that `notes` holds, as a list, whether or not it can be drawn. */
export function noteEntries({ notes }: WorkflowDocument): Json[] {
  if (notes === undefined || notes === null) return [];
  return Array.isArray(notes) ? notes : [notes];
}

export function notesOf(document: WorkflowDocument): Note[] {
  return noteEntries(document).filter(isNote);
}
