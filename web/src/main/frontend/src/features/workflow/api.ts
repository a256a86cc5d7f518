import { api, path, send } from '../../api/client';
import type { Json, JsonObject } from '../../api/json';
import { readDocument } from './document';
import type { NodeResult, Problem, WorkflowDocument, WorkflowSummary } from './model';

/** A workflow as it is saved. */
export interface Stored {
  summary: WorkflowSummary;
  document: WorkflowDocument;
}

interface Verdict {
  errors: Problem[];
  handles: Record<string, string[]>;
}

/** What a run and a simulation have in common. */
export interface RunResult {
  id?: number;
  status: string;
  error_message?: string | null;
  input_context?: Json;
  trigger_node_id?: string;
  nodes: NodeResult[];
  notes?: string[];
}

export const WORKFLOWS = ['workflows'];

const routeOf = (id: number | string) => path`/workflows/${id}`;

function stored(reply: JsonObject): Stored {
  const { id, title, version, active, liveVersion, updatedAt, fault } =
    reply as unknown as WorkflowSummary;
  return {
    summary: { id, title, version, active, liveVersion, updatedAt, fault },
    document: readDocument(reply),
  };
}

export const workflows = {
  get: (id: number | string) => api.get<JsonObject>(routeOf(id)).then(stored),
  create: (document: WorkflowDocument) => api.post<JsonObject>('/workflows', document).then(stored),
  update: ({ id, version }: WorkflowSummary, document: WorkflowDocument) =>
    api.put<JsonObject>(routeOf(id), { ...document, baseVersion: version }).then(stored),
  restore: ({ id, version }: WorkflowSummary, earlier: number) =>
    api
      .post<JsonObject>(`${routeOf(id)}/versions/${earlier}/restore`, { baseVersion: version })
      .then(stored),
  version: (id: number, version: number) =>
    api.get<JsonObject>(`${routeOf(id)}/versions/${version}`).then(readDocument),
  delete: (id: number) => api.delete(routeOf(id)),
  activate: (id: number) => api.post<WorkflowSummary>(`${routeOf(id)}/activate`),
  pause: (id: number) => api.post<WorkflowSummary>(`${routeOf(id)}/pause`),
  export: (id: number) => send('GET', `${routeOf(id)}/export`).then((response) => response.text()),
  /** A run that outlasts the server's wait gives its id alone. */
  run: (id: number, trigger: string | undefined, payload: Json) =>
    api.post<RunResult | { id: number }>(`${routeOf(id)}/run`, payload, {
      query: { wait: true, trigger },
    }),
};

export const drafts = {
  validate: (document: WorkflowDocument, workflowId: number | undefined, signal: AbortSignal) =>
    api.post<Verdict>('/drafts/validate', { document, workflowId }, { signal }),
  /** The server reads the file, since it knows the encodings and formats. */
  read: (file: File) =>
    api
      .post<{ document: JsonObject }>('/drafts/import', file)
      .then(({ document }) => readDocument(document)),
  simulate: (request: {
    document: WorkflowDocument;
    workflowId?: number;
    triggerId?: string;
    payload?: Json;
    pinned: JsonObject;
  }) => api.post<RunResult>('/drafts/simulate', request),
};
