import type { Json, JsonObject } from '../../api/json';
import type { Schema } from '../forms/schema';

// These are aliases, not interfaces, so that a document counts as Json. Each may hold further
// fields at run time: copy them by spreading, and those fields are saved again unchanged.

export type Position = { x: number; y: number };

export type WorkflowNode = { id: string; type: string; data: JsonObject; position?: Position };

export type WorkflowEdge = { source: string; target: string; sourceHandle?: string };

export type Note = { id: string; text: string; position: Position; width: number; height: number };

export type WorkflowDocument = {
  title: string;
  description?: string;
  metadata?: JsonObject;
  nodes: WorkflowNode[];
  edges: WorkflowEdge[];
  /** Any JSON. The entries that have the shape of a Note are drawn. */
  notes?: Json;
};

export interface WorkflowSummary {
  id: number;
  title: string;
  version: number;
  active: boolean;
  liveVersion: number | null;
  updatedAt: string;
  /** Why it cannot run although it is active. */
  fault?: string;
}

export interface NodeType {
  type: string;
  title: string;
  group: string;
  description: string;
  trigger: boolean;
  adminOnly: boolean;
  effect: string;
  handles: string[];
  schema: Schema;
}

export type NodeTypes = ReadonlyMap<string, NodeType>;

export interface Problem {
  nodeId?: string | null;
  field: string;
  message: string;
}

/** What the canvas needs of a node's record in a run or a simulation. */
export interface NodeResult {
  node_id: string;
  status: string;
  handle?: string | null;
  output?: Json;
  error_message?: string | null;
  pinned?: boolean;
  held_back?: { message: string } | null;
}

export function labelOf(node: WorkflowNode): string {
  const { label } = node.data;
  return typeof label === 'string' && label.trim() !== '' ? label : node.id;
}
