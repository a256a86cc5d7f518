import { useQuery } from '@tanstack/react-query';
import { api, type Page } from '../../api/client';
import type { Schema } from '../forms/schema';
import { workflows } from './api';

export interface PastRun {
  id: number;
  status: string;
  created_at: string;
  workflow_version: string;
}

/** The forms of a workflow's `metadata`, and of a node's `settings`. */
export function useWorkflowSchemas() {
  return useQuery({
    queryKey: ['workflow-schema'],
    queryFn: () => api.get<{ metadata: Schema; settings: Schema }>('/workflow-schema'),
    staleTime: Infinity,
  });
}

/** The document of a version. Version 0 is the nothing that the first is compared with. */
export function useVersion(workflowId: number, version: number) {
  return useQuery({
    queryKey: ['workflow-version-document', workflowId, version],
    queryFn: async () =>
      version === 0 ? { title: '', nodes: [], edges: [] } : workflows.version(workflowId, version),
    staleTime: Infinity,
  });
}

/** A workflow's latest runs, to take real data from. */
export function usePastRuns(
  filter: { workflow?: number | string; status?: string },
  enabled = true,
) {
  return useQuery({
    queryKey: ['past-runs', filter],
    queryFn: () => api.get<Page<PastRun>>('/executions', { query: { ...filter, limit: 10 } }),
    enabled,
    gcTime: 0,
  });
}
