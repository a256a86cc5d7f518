import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ALL, api, path, type Page, type Query } from '../../api/client';
import { notifyError } from '../../ui/notify';
import type { ObjectState, TrackedObject } from './model';

const MOST_ON_A_MAP = 1000;

export type Grouping = 'types' | 'domains' | 'tags';

/** The types, domains or tags that are in use. */
export function useGroupNames(grouping: Grouping): string[] {
  const groups = useQuery({
    queryKey: ['objects', 'groups', grouping],
    queryFn: () => api.get<Page<{ name: string }>>(`/object-groups/${grouping}`, { query: ALL }),
  });
  return groups.data?.items.map(({ name }) => name).filter(Boolean) ?? [];
}

export function useObjectsForMap(filter: Query, refreshMillis?: number) {
  return useQuery({
    queryKey: ['objects', 'map', filter],
    queryFn: () =>
      api.get<Page<TrackedObject>>('/objects', { query: { ...filter, limit: MOST_ON_A_MAP } }),
    placeholderData: keepPreviousData,
    refetchInterval: refreshMillis,
  });
}

/** The server stores a state that it cannot read, and warns of it. */
export async function reportState(id: string, state: ObjectState): Promise<void> {
  const { warnings } = await api.put<{ warnings?: string[] }>(path`/objects/${id}/state`, state);
  warnings?.forEach((warning) => notifyError(`Saved, with a warning: ${warning}`));
}
