import { useQuery } from '@tanstack/react-query';
import { ALL, api, type Page, type Query } from '../../../api/client';

/** A list for a picker. It is asked for again whenever a form opens, and never without a route. */
export function useList<Item>(route: string | undefined, query: Query = ALL) {
  return useQuery({
    queryKey: ['picker', route, query],
    queryFn: async () => (await api.get<Page<Item>>(route ?? '', { query })).items,
    enabled: route !== undefined,
  });
}
