import { Box, Paper, Text, UnstyledButton } from '@mantine/core';
import { countOf, formatDuration } from '../../ui/format';
import { statusColor } from '../../ui/StatusBadge';
import { NodeIcon } from '../workflow/NodeIcon';
import { useNodeTypes } from '../workflow/nodeTypes';
import type { Lane } from './timeline';
import classes from './Timeline.module.css';

function outcomeOf({ records, failed, status }: Lane): string {
  if (records.length > 1) {
    return countOf(records.length, 'item') + (failed ? `, ${failed} failed` : '');
  }
  return status === 'success' ? 'Succeeded' : status === 'failed' ? 'Failed' : 'Skipped';
}

interface Props {
  lanes: Lane[];
  selected?: string;
  onSelect: (nodeId: string) => void;
}

export function RunTimeline({ lanes, selected, onSelect }: Props) {
  const types = useNodeTypes().data;
  return (
    <Paper
      withBorder
      p={6}
      mah={520}
      role="group"
      aria-label="Timeline"
      style={{ overflowY: 'auto' }}
    >
      {lanes.map((lane) => (
        <UnstyledButton
          key={lane.nodeId}
          className={classes.lane}
          aria-pressed={lane.nodeId === selected}
          onClick={() => onSelect(lane.nodeId)}
        >
          <NodeIcon type={types?.get(lane.first.node_type)} size={24} />
          <div>
            <Text size="sm" truncate>
              {lane.first.label}
            </Text>
            <Text size="xs" c={lane.failed ? 'red' : 'dimmed'} truncate>
              {outcomeOf(lane)}
            </Text>
          </div>
          <div className={classes.track}>
            <Box
              className={classes.bar}
              bg={`${statusColor(lane.status)}.6`}
              left={`${lane.from * 100}%`}
              w={`${(lane.to - lane.from) * 100}%`}
            />
          </div>
          <Text size="xs" c="dimmed" ta="right">
            {formatDuration(lane.durationMs)}
          </Text>
        </UnstyledButton>
      ))}
    </Paper>
  );
}
