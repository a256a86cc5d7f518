import { createContext, useContext } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import { stringifyJson } from '../../api/json';
import type { NodeResult } from '../workflow/model';
import { shortValue } from './shortValue';

/** What a run left on a node. */
export interface Mark {
  status: string;
  text: string;
  /** From a run before the one whose path is lit. */
  earlier: boolean;
}

export interface Marks {
  nodes: ReadonlyMap<string, Mark>;
  /** The handles that the run left by, as `exitKey` spells them. */
  exits: ReadonlySet<string>;
  /** The node that is running has no mark yet. */
  underWay: boolean;
}

export const NO_MARKS: Marks = { nodes: new Map(), exits: new Set(), underWay: false };

const LONGEST_VALUE = 200;

/** A failure that a Catch takes leaves by no handle, which is null here. */
export function exitKey(nodeId: string, handle: string | null): string {
  return `${nodeId} ${handle ?? ''}`;
}

/** Whether the run went along an edge. */
export function isTaken(
  { nodes, exits, underWay }: Marks,
  source: string,
  handle: string,
  target: string,
): boolean {
  const ran = (id: string) => {
    const mark = nodes.get(id);
    return mark !== undefined && !mark.earlier && mark.status !== 'skipped';
  };
  // A For Each has one record, which does not name the handle `done` that it leaves by at the end.
  const left = exits.has(exitKey(source, handle)) || (handle === 'done' && ran(source));
  const caught = nodes.get(source)?.status === 'failed' && exits.has(exitKey(source, null));
  return (left && underWay) || ((left || caught) && ran(target));
}

function describe(result: NodeResult): string {
  if (result.status === 'failed') return result.error_message ?? 'Failed';
  if (result.status === 'skipped') return 'Skipped';
  if (result.held_back) return result.held_back.message;
  const json = stringifyJson(result.output ?? null);
  return shortValue(json.length > LONGEST_VALUE ? `${json.slice(0, LONGEST_VALUE)}…` : json);
}

const WEIGHTS: Record<string, number> = { skipped: 0, success: 1 };

/** In a loop a node has many records: a failure shows before a success, and that before a skip. */
export function marksOfResults(results: readonly NodeResult[]): Marks {
  const weight = (result: NodeResult) => WEIGHTS[result.status] ?? 2;
  const shown = new Map<string, NodeResult>();
  const exits = new Set<string>();
  for (const result of results) {
    const before = shown.get(result.node_id);
    if (!before || weight(result) >= weight(before)) shown.set(result.node_id, result);
    if (result.handle || result.status === 'failed')
      exits.add(exitKey(result.node_id, result.handle ?? null));
  }
  const nodes = new Map<string, Mark>();
  for (const [id, result] of shown) {
    nodes.set(id, { status: result.status, text: describe(result), earlier: false });
  }
  return { nodes, exits, underWay: false };
}

/**
 * Marks change several times a second, so they bypass React Flow's props. Each node and edge
 * selects its own from this store, and is drawn again only when that changes.
 */
type MarkStore = StoreApi<Marks>;

export function createMarkStore(): MarkStore {
  return createStore(() => NO_MARKS);
}

export const MarkContext = createContext(createMarkStore());

export function useMarks<T>(select: (marks: Marks) => T): T {
  return useStore(useContext(MarkContext), select);
}
