import { Badge } from '@mantine/core';

const COLORS = new Map(
  Object.entries({
    green: ['success', 'active', 'live', 'connected', 'up'],
    red: ['failed', 'error', 'fault', 'down'],
    blue: ['running', 'info'],
    orange: ['waiting', 'warning', 'connecting'],
  }).flatMap(([color, statuses]) => statuses.map((status) => [status, color] as const)),
);

/** The Mantine colour of a status; grey for one that is neither good nor bad. */
export function statusColor(status: string): string {
  return COLORS.get(status) ?? 'gray';
}

export function StatusBadge({ status, label }: { status: string; label?: string }) {
  return (
    <Badge color={statusColor(status)} miw="max-content">
      {label ?? status.charAt(0).toUpperCase() + status.slice(1).replaceAll('_', ' ')}
    </Badge>
  );
}
