import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { ALL, api, path, type Page } from '../../api/client';
import type { Connection, ConnectionDocument, ConnectionType, Health } from './model';

export const routeOf = (id: string) => path`/connections/${id}`;

export const fetchConnection = (id: string) => api.get<Connection>(routeOf(id));

const fetchConnections = async () =>
  (await api.get<Page<Connection>>('/connections', { query: ALL })).items;

export function useConnectionList() {
  return useQuery({
    queryKey: ['connections', 'list'],
    queryFn: fetchConnections,
    refetchInterval: 5000,
  });
}

export function useConnection(id: string) {
  return useQuery({ queryKey: ['connections', 'one', id], queryFn: () => fetchConnection(id) });
}

export function useHealth(connection: Connection, enabled: boolean): Health {
  const query = useQuery({
    queryKey: ['connections', 'health', connection.id],
    queryFn: () => api.get<Health>(`${routeOf(connection.id)}/health`),
    enabled: enabled && !connection.fault,
    refetchInterval: 3000,
  });
  return query.data ?? connection.health;
}

export function useConnectionTypes() {
  return useQuery({
    queryKey: ['connection-type-list'],
    queryFn: async () =>
      (await api.get<Page<ConnectionType>>('/connection-types', { query: ALL })).items,
    staleTime: Infinity,
  });
}

/** A mutation after which all that is shown of connections is loaded again. */
export function useConnectionMutation<Given = void, Result = unknown>(
  mutationFn: (given: Given) => Promise<Result>,
) {
  const queries = useQueryClient();
  return useMutation({
    mutationFn,
    onSuccess: () => queries.invalidateQueries({ queryKey: ['connections'] }),
  });
}

/** Changes what is saved now, not what the screen loaded, so that others' changes are kept. */
export async function updateConnection(
  id: string,
  change: (current: Connection) => Partial<ConnectionDocument>,
): Promise<Connection> {
  const current = await fetchConnection(id);
  return api.put<Connection>(routeOf(id), { ...current, ...change(current) });
}
