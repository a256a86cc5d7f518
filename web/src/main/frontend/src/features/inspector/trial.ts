import type { Json, JsonObject } from '../../api/json';
import type { NodeResult, WorkflowDocument } from '../workflow/model';

/** A node's record in a simulation or a past run. */
export interface NodeRecord extends NodeResult {
  label?: string;
  input?: Json;
  duration_ms?: number;
  pinned?: boolean;
  held_back?: { message: string; write?: Json } | null;
}

/** What a simulation answers. */
export interface Trial {
  status: string;
  error_message: string | null;
  nodes: NodeRecord[];
  logs: { level: string; node_id: string | null; message: string }[];
  variables: JsonObject;
  notes: string[];
}

/** The output of each node that succeeded; in a loop, for the first item that reached it. */
export function outputsOf(records: NodeResult[]): JsonObject {
  const succeeded = records.filter(({ status }) => status === 'success').reverse();
  return Object.fromEntries(succeeded.map(({ node_id, output }) => [node_id, output ?? null]));
}

/** A node's records, one for each time that it ran. */
export function runsOf(records: NodeRecord[], nodeId: string): NodeRecord[] {
  return records.filter(({ node_id, status }) => node_id === nodeId && status !== 'skipped');
}

/** The pins of the nodes that are still there, as a simulation takes them. */
export function pinnedIn({ nodes }: WorkflowDocument, pins: JsonObject): JsonObject {
  const pinned = nodes.filter(({ id }) => Object.hasOwn(pins, id));
  return Object.fromEntries(pinned.map(({ id }) => [id, { output: pins[id] ?? null }]));
}
