import { Tooltip } from '@mantine/core';
import { StatusBadge } from '../../ui/StatusBadge';
import type { WorkflowSummary } from './model';

/** Which version's triggers fire, if any. */
export function LiveBadge({ workflow: { liveVersion, fault } }: { workflow: WorkflowSummary }) {
  if (liveVersion === null) return <StatusBadge status="paused" />;
  if (!fault) return <StatusBadge status="live" label={`Version ${liveVersion} is live`} />;
  return (
    <Tooltip label={fault} multiline maw={420} events={{ hover: true, focus: true, touch: true }}>
      <span tabIndex={0}>
        <StatusBadge status="fault" label={`Version ${liveVersion} cannot run`} />
      </span>
    </Tooltip>
  );
}
