import { useSession } from '../../api/session';
import { useDesigner, useDesignerState } from './store';

/** A workflow that holds a node for admins only is theirs to edit as a whole. */
export function useMayEdit(): boolean {
  const { can } = useSession();
  const { types } = useDesigner();
  const reserved = useDesignerState(({ saved }) =>
    saved.nodes.some((node) => types.get(node.type)?.adminOnly),
  );
  return can(reserved ? 'admin' : 'editor');
}
