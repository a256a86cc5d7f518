import { StatusBadge } from '../../ui/StatusBadge';
import type { ExecutionSummary } from './model';

export function RunStatus({ run }: { run: ExecutionSummary }) {
  if (run.awaits_decision) return <StatusBadge status="waiting" label="Needs a decision" />;
  return <StatusBadge status={run.status} />;
}
