import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { api } from '../../api/client';

export const REFRESH_MS = 5000;

interface Counts {
  runs: number;
  success: number;
  failed: number;
  cancelled: number;
}

export interface Dashboard {
  since: string;
  stepSeconds: number;
  totals: Counts;
  series: (Counts & { at: string })[];
  open: { pending: number; running: number; awaitsDecision: number };
  failing: { workflowId: number; title: string | null; errorCode: string; failed: number }[];
}

export function useDashboard(span: string, workflow: string | null) {
  return useQuery({
    queryKey: ['dashboard', span, workflow],
    queryFn: ({ signal }) =>
      api.get<Dashboard>('/dashboard', { query: { span, workflow }, signal }),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  });
}
