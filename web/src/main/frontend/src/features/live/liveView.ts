import { exitKey, type Mark, type Marks } from '../canvas/marks';
import { shortValue } from '../canvas/shortValue';

interface LastResult {
  status: string;
  value: string | null;
  execution_id: number;
  error_message: string | null;
}

/** A reply of `GET /workflows/{id}/live` that has news. */
export interface LiveView {
  active: boolean;
  liveVersion: number | null;
  execution: { id: number; status: string; workflow_version: string; created_at: string } | null;
  path: { node_id: string; handle: string | null }[];
  nodes: Record<string, LastResult>;
}

export function marksOfLive({ execution, path, nodes }: LiveView): Marks {
  const marks = Object.entries(nodes).map(([id, result]): [string, Mark] => [
    id,
    {
      status: result.status,
      text:
        result.status === 'failed'
          ? (result.error_message ?? 'Failed')
          : shortValue(result.value ?? ''),
      earlier: result.execution_id !== execution?.id,
    },
  ]);
  const exits = path.map(({ node_id, handle }) => exitKey(node_id, handle));
  return {
    nodes: new Map(marks),
    exits: new Set(exits),
    underWay: execution?.status === 'running',
  };
}
