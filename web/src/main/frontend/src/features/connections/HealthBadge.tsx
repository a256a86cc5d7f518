import { StatusBadge } from '../../ui/StatusBadge';
import type { Health } from './model';

export function HealthBadge({ health, fault }: { health: Health; fault?: string }) {
  if (fault) return <StatusBadge status="fault" label="Unusable" />;
  const unused = health.state === 'unknown';
  return <StatusBadge status={health.state} label={unused ? 'Not used yet' : undefined} />;
}
