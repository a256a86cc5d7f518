import { useQuery } from '@tanstack/react-query';
import { api } from '../../api/client';
import { routeOf } from './api';
import { nameOf, type SavedFunction, type TestResult } from './model';
import { levelOf, pointsOf, type Point } from './points';

const TREND_LENGTH = 120;

export interface LivePoint extends Point {
  key: string;
  levels: (number | null)[];
}

type Reply = { data?: Record<string, TestResult> } & TestResult;

/** Reads the functions again and again, and keeps the latest levels of each point. */
export function useLiveValues(id: string, functions: SavedFunction[], everyMs: number | false) {
  return useQuery({
    queryKey: ['live-values', id, functions],
    queryFn: async ({ client, queryKey, signal }): Promise<LivePoint[]> => {
      const search = new URLSearchParams(functions.map((saved) => ['function', saved.id]));
      const reply = await api.get<Reply>(`${routeOf(id)}/values?${search}`, { signal });
      const before = client.getQueryData<LivePoint[]>(queryKey) ?? [];
      const history = new Map(before.map(({ key, levels }) => [key, levels]));
      return functions.flatMap((saved) => {
        const result = reply.data?.[saved.id] ?? reply;
        const earlier = before.filter(({ key }) => key.startsWith(`${saved.id}/`));
        // While a read fails, its points stay, each with a gap in its trend.
        const points =
          !result.success && earlier.length > 0
            ? earlier.map(({ name }) => ({ name, value: null, fault: result.error.message }))
            : pointsOf(nameOf(saved), result);
        return points.map((point, index) => {
          const key = `${saved.id}/${index}`;
          const levels = [...(history.get(key) ?? []), levelOf(point)].slice(-TREND_LENGTH);
          return { ...point, key, levels };
        });
      });
    },
    enabled: functions.length > 0,
    refetchInterval: everyMs,
    structuralSharing: false,
    gcTime: 0,
  });
}
