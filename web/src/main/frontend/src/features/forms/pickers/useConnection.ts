import type { Connection, ConnectionType, SavedFunction } from '../../connections/model';
import { useFormScope } from '../FormScope';
import { fieldOf } from '../record';
import { useList } from './queries';

/** The server's connections, and the one that the form's `connectionId` names. */
export function useConnection() {
  const { root } = useFormScope();
  const connections = useList<Connection>('/connections');
  const types = useList<ConnectionType>('/connection-types');
  const connection = connections.data?.find(({ id }) => id === fieldOf(root, 'connectionId'));
  const functionTypes = types.data?.find(({ type }) => type === connection?.type)?.functions;
  return {
    connections: connections.data ?? [],
    types: types.data ?? [],
    isLoaded: Boolean(connections.data && types.data),
    fault: (connections.error ?? types.error)?.message,
    refresh: () => void connections.refetch(),
    connection,
    typeOf: (saved?: SavedFunction) => functionTypes?.find(({ type }) => type === saved?.type),
  };
}
