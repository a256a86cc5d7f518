import type { Edge, Node } from '@xyflow/react';
import { edgeKey, noteKey, notesOf } from '../workflow/document';
import { ERROR, handleOfEdge, handlesOf, type Handle } from '../workflow/handles';
import { NODE_WIDTH, nodeHeight } from '../workflow/layout';
import {
  labelOf,
  type NodeType,
  type NodeTypes,
  type Position,
  type WorkflowDocument,
  type WorkflowEdge,
  type WorkflowNode,
} from '../workflow/model';
import { sameJson } from '../workflow/sameJson';

export type Outlet = Handle & { connected: boolean };

type StepData = {
  label: string;
  typeName: string;
  type: NodeType | undefined;
  outlets: Outlet[];
  problems: string[];
  pinned: boolean;
};

export type StepFlowNode = Node<StepData, 'step'>;
export type NoteFlowNode = Node<{ text: string }, 'note'>;
export type FlowNode = StepFlowNode | NoteFlowNode;
export type FlowEdge = Edge<Record<string, never>, 'link'>;

export interface Flow {
  nodes: FlowNode[];
  edges: FlowEdge[];
}

/** What the canvas shows beside the document. */
export interface Decoration {
  selection: ReadonlySet<string>;
  problems?: ReadonlyMap<string, string[]>;
  pinned?: ReadonlySet<string>;
  reportedHandles?: ReadonlyMap<string, string[]>;
}

/** Sizes are known, so React Flow need not measure a node before it draws it. */
function box(position: Position | undefined, width: number, height: number) {
  return { position: position ?? { x: 0, y: 0 }, width, height, measured: { width, height } };
}

/** An edge from a handle that the node lacks gets one, so that it can be seen and deleted. */
function outletsOf(handles: Handle[], edges: WorkflowEdge[]): Outlet[] {
  const used = new Set(edges.map((edge) => handleOfEdge(edge, handles)));
  const unknown = [...used].filter((id) => !handles.some((handle) => handle.id === id));
  return [...handles, ...unknown.map((id) => ({ id, label: id, failure: id === ERROR }))].map(
    (handle) => ({
      ...handle,
      connected: used.has(handle.id),
    }),
  );
}

function step(
  node: WorkflowNode,
  type: NodeType | undefined,
  outlets: Outlet[],
  extra: Decoration,
): StepFlowNode {
  const label = labelOf(node);
  return {
    id: node.id,
    type: 'step',
    ...box(node.position, NODE_WIDTH, nodeHeight(outlets)),
    selected: extra.selection.has(node.id),
    ariaLabel: label,
    data: {
      label,
      typeName: type?.title ?? node.type,
      type,
      outlets,
      problems: extra.problems?.get(node.id) ?? [],
      pinned: extra.pinned?.has(node.id) ?? false,
    },
  };
}

/** The one mapping from a workflow to React Flow's nodes and edges. */
export function toFlow(document: WorkflowDocument, types: NodeTypes, extra: Decoration): Flow {
  const byId = new Map(document.nodes.map((node) => [node.id, node]));
  const leaving = new Map<string, WorkflowEdge[]>();
  for (const edge of document.edges)
    leaving.set(edge.source, [...(leaving.get(edge.source) ?? []), edge]);

  const nodes: FlowNode[] = notesOf(document).map((note) => ({
    id: noteKey(note),
    type: 'note',
    ...box(note.position, note.width, note.height),
    selected: extra.selection.has(noteKey(note)),
    zIndex: -1,
    ariaLabel: 'Note',
    data: { text: note.text },
  }));
  const edges = new Map<string, FlowEdge>();
  for (const node of byId.values()) {
    const type = types.get(node.type);
    const own = leaving.get(node.id) ?? [];
    const outlets = outletsOf(handlesOf(node, type, extra.reportedHandles?.get(node.id)), own);
    nodes.push(step(node, type, outlets, extra));
    for (const edge of own) {
      const target = byId.get(edge.target);
      if (!target) continue;
      const id = edgeKey(edge);
      edges.set(id, {
        id,
        type: 'link',
        source: edge.source,
        sourceHandle: handleOfEdge(edge, outlets),
        target: edge.target,
        selected: extra.selection.has(id),
        ariaLabel: `Edge from ${labelOf(node)} to ${labelOf(target)}`,
      });
    }
  }
  return { nodes, edges: [...edges.values()] };
}

/** Keeps the objects of `before` that have not changed, since React Flow redraws by identity. */
export function reuse<T extends { id: string }>(before: T[], after: T[]): T[] {
  const known = new Map(before.map((item) => [item.id, item]));
  const items = after.map((item) => {
    const old = known.get(item.id);
    return old && sameJson(old, item) ? old : item;
  });
  return items.length === before.length && items.every((item, index) => item === before[index])
    ? before
    : items;
}
