import type { Json, JsonObject } from '../../api/json';

export interface ExecutionSummary {
  id: number;
  workflow_id: number;
  workflow_version: string;
  status: 'pending' | 'running' | 'success' | 'failed' | 'cancelled';
  trigger_type: string;
  retry_attempt: number;
  created_at: string;
  planned_at: string | null;
  started_at: string | null;
  finished_at: string | null;
  resumes_at: string | null;
  duration_ms: number | null;
  error_code: string | null;
  error_message: string | null;
  awaits_decision: boolean;
}

export interface NodeRecord {
  node_id: string;
  node_type: string;
  label: string;
  status: string;
  handle: string | null;
  input: Json;
  output: Json;
  metadata: JsonObject;
  loop_indexes: number[];
  started_at: string;
  finished_at: string;
  duration_ms: number;
  retry_count: number;
  error_code: string | null;
  error_message: string | null;
}

export interface LogEntry {
  node_id: string;
  level: string;
  message: string;
  context: Json;
  loop_indexes: number[];
  created_at: string;
}

export interface Execution extends ExecutionSummary {
  input_context: Json;
  output: Json;
  pending_write: { node_id: string; at: string; write: Json } | null;
  context: JsonObject;
  nodes: NodeRecord[];
  logs: LogEntry[];
}

export const isFinished = ({ status }: ExecutionSummary) =>
  status !== 'pending' && status !== 'running';

export const ERROR_NAMES = new Map(
  Object.entries({
    NETWORK_ERROR: 'No connection',
    NODE_TIMEOUT: 'Timed out',
    DEVICE_ERROR: 'Device refused',
    AUTH_ERROR: 'Sign-in refused',
    PERMISSION_ERROR: 'Not permitted',
    NOT_FOUND: 'Not found',
    RATE_LIMIT: 'Too many requests',
    VALIDATION_ERROR: 'Wrong data',
    CONFIG_ERROR: 'Wrong configuration',
    EXECUTION_ERROR: 'Node failed',
    PHP_CODE_EXCEPTION: 'PHP exception',
    OUTCOME_UNKNOWN: 'Write not confirmed',
    STALE_DATA: 'Too late to write',
  }),
);

export const TRIGGER_NAMES = new Map(
  Object.entries({
    manual: 'Manual',
    schedule: 'Schedule',
    webhook: 'Webhook',
    mqtt: 'MQTT',
    jms: 'JMS',
    opcua: 'OPC UA',
    opcda: 'OPC DA',
    event: 'Event',
    buffer: 'Buffer',
  }),
);

export const errorName = (code: string) => ERROR_NAMES.get(code) ?? code;
export const triggerName = (type: string) => TRIGGER_NAMES.get(type) ?? type;

/** The address of the list of executions under a filter. */
export function executionsLink(filter: Record<string, string | number | boolean | null>): string {
  const given = Object.entries(filter).filter(([, value]) => value !== null);
  return `/executions?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}
