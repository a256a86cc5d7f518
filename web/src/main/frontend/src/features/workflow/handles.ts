import { isJsonObject, type JsonObject } from '../../api/json';
import type { NodeType, WorkflowEdge, WorkflowNode } from './model';
import { textOf } from './textOf';

export const OUTPUT = 'output';
export const ERROR = 'error';

export interface Handle {
  id: string;
  label: string;
  /** Taken only when the node itself fails. */
  failure: boolean;
}

/** One case of a Switch or Rule Switch, with the handle that it leaves by. */
interface Case {
  entry: JsonObject;
  handle: string;
  label: string;
}

const SIGNS: Record<string, string> = {
  equals: '=',
  not_equals: '≠',
  greater_than: '>',
  less_than: '<',
  greater_than_or_equal: '≥',
  less_than_or_equal: '≤',
};

const LABELS = new Map([
  ['for_each_node output', 'each item'],
  ['switch_conditional false', 'no match'],
]);

/** Other spellings of a handle that the server accepts. */
const ALIASES = new Map([
  ['trueCondition', 'true'],
  ['falseCondition', 'false'],
  [OUTPUT, 'out'],
]);

function switchCase(entry: JsonObject, index: number): Case {
  const id = textOf(entry.id) || String(index);
  const operator = textOf(entry.operator) || 'equals';
  const test = `${SIGNS[operator] ?? operator.replaceAll('_', ' ')} ${textOf(entry.value)}`.trim();
  return {
    entry,
    handle: `case_${id}`,
    label: textOf(entry.label) || (test === '=' ? `case ${id}` : test),
  };
}

/** The cases of a node whose handles follow its data; undefined for any other. */
export function casesOf(node: WorkflowNode): Case[] | undefined {
  const { cases } = node.data;
  const entries = Array.isArray(cases) ? cases.filter(isJsonObject) : undefined;
  if (node.type === 'switch_node') return (entries ?? [{ id: '1' }]).map(switchCase);
  if (node.type !== 'switch_conditional') return undefined;
  return (entries ?? []).map((entry) => ({
    entry,
    handle: textOf(entry.connector),
    label: textOf(entry.connector),
  }));
}

/**
 * A node's outputs from top to bottom, with its error handle last.
 *
 * @param reported what the server says of this node, which covers plugins whose handles follow their data
 */
export function handlesOf(
  node: WorkflowNode,
  type: NodeType | undefined,
  reported?: string[],
): Handle[] {
  const cases = casesOf(node);
  const declared = [...((cases ? undefined : reported) ?? []), ...(type?.handles ?? [OUTPUT])];
  const labels = new Map<string, string>();
  for (const { handle, label } of cases ?? []) if (handle !== '') labels.set(handle, label);
  for (const id of declared)
    if (!labels.has(id)) labels.set(id, LABELS.get(`${node.type} ${id}`) ?? id);
  return [...labels]
    .map(([id, label]) => ({ id, label, failure: id === ERROR && node.type !== 'catch' }))
    .sort((a, b) => Number(a.failure) - Number(b.failure));
}

/** The handle that an edge leaves by, under the name that run records use. */
export function handleOfEdge(edge: WorkflowEdge, handles: readonly Handle[]): string {
  const written = edge.sourceHandle ?? OUTPUT;
  const spellings = [written, `case_${written}`, ALIASES.get(written)];
  return spellings.find((id) => handles.some((handle) => handle.id === id)) ?? written;
}
