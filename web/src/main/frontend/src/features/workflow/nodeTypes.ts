import { useQuery } from '@tanstack/react-query';
import { ALL, api, type Page } from '../../api/client';
import type { NodeType, NodeTypes } from './model';

/** The server's node types by their `type`. They change only when it is deployed again. */
export function useNodeTypes() {
  return useQuery({
    queryKey: ['node-types'],
    queryFn: async (): Promise<NodeTypes> => {
      const { items } = await api.get<Page<NodeType>>('/node-types', { query: ALL });
      return new Map(items.map((type) => [type.type, type]));
    },
    staleTime: Infinity,
  });
}
