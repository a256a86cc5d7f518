import { Badge } from '@mantine/core';
import { capitalize } from './format';

const COLORS = new Map(
  Object.entries({
    green: ['success', 'active', 'live', 'up'],
    red: ['failed', 'error', 'fault', 'down'],
    blue: ['running', 'info'],
    orange: ['waiting', 'warning'],
  }).flatMap(([color, statuses]) => statuses.map((status) => [status, color] as const)),
);

/** The Mantine colour of a status; grey for one that is neither good nor bad. */
export function statusColor(status: string): string {
  return COLORS.get(status) ?? 'gray';
}

export function StatusBadge({ status, label }: { status: string; label?: string }) {
  return (
    <Badge color={statusColor(status)} miw="max-content">
      {label ?? capitalize(status.replaceAll('_', ' '))}
    </Badge>
  );
}
