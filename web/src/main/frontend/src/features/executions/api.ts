import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ALL, api, path, type Page, type Query } from '../../api/client';
import type { WorkflowSummary } from '../workflow/model';
import { isFinished, type Execution, type ExecutionSummary } from './model';

export function useExecutions(query: Query, refetchInterval: number | false) {
  return useQuery({
    queryKey: ['executions', query],
    queryFn: ({ signal }) => api.get<Page<ExecutionSummary>>('/executions', { query, signal }),
    placeholderData: keepPreviousData,
    refetchInterval,
  });
}

export const fetchExecution = (id: number | string) => api.get<Execution>(path`/executions/${id}`);

/** Follows the run for as long as it can change without this user. */
export function useExecution(id: string) {
  return useQuery({
    queryKey: ['execution', id],
    queryFn: () => fetchExecution(id),
    refetchInterval: ({ state: { data: run } }) => {
      if (!run || (isFinished(run) && !run.awaits_decision)) return false;
      return run.awaits_decision || run.nodes.length > 1000 ? 5000 : 1000;
    },
  });
}

export function useWorkflowTitles() {
  const query = useQuery({
    queryKey: ['workflow-titles'],
    queryFn: async () => {
      const { items } = await api.get<Page<WorkflowSummary>>('/workflows', { query: ALL });
      return new Map(items.map((workflow) => [workflow.id, workflow.title]));
    },
  });
  return { query, titleOf: (id: number) => query.data?.get(id) ?? `Workflow ${id}` };
}
